<?xml version="1.0" encoding="UTF-8"?>
<drumkit_info>
<name>Café</name>
<componentList><drumkitComponent><id>0</id><name>Main</name><volume>1</volume></drumkitComponent></componentList>
<instrumentList>
<instrument><id>0</id><name>Kick</name><volume>0.5</volume><gain>2</gain><pan_L>0.5</pan_L><pan_R>0.25</pan_R>
<pitchOffset>12</pitchOffset><Attack>960</Attack><Decay>4800</Decay><Sustain>0.25</Sustain><Release>1000</Release>
<applyVelocity>false</applyVelocity><muteGroup>0</muteGroup><isStopNote>true</isStopNote><midiOutNote>36</midiOutNote>
<sampleSelectionAlgo>ROUND_ROBIN</sampleSelectionAlgo>
<instrumentComponent><component_id>0</component_id><gain>0.5</gain>
<layer><filename>samples/thud.wav</filename><min>0</min><max>0.6</max><gain>3</gain><pitch>-1</pitch></layer>
<layer><filename>samples/room.wav</filename><min>0.5</min><max>1</max><ismodified>true</ismodified><smode>reverse</smode>
<startframe>10</startframe><endframe>900</endframe></layer>
</instrumentComponent></instrument>
<instrument><id>7</id><name>Hat</name><type>Hi-hat Open</type><pan>0.3</pan><isMuted>true</isMuted>
<exclude><id>0</id></exclude><filename>samples/thud.wav</filename></instrument>
</instrumentList>
</drumkit_info>
