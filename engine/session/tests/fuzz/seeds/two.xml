<instrument name="Two"><samples>
<sample name="x"><audiofile channel="Close" file="samples/thud.wav"/></sample>
<sample name="y"><audiofile channel="Close" file="samples/room.wav"/></sample>
</samples><velocities>
<velocity lower="0" upper="0.6"><sampleref probability="1" name="x"/></velocity>
<velocity lower="0.4" upper="0.9"><sampleref probability="0.5" name="y"/></velocity>
</velocities></instrument>
