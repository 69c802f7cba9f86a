<drumkit name="Room" samplerate="8000">
<channels><channel name="OHL"/><channel name="OHR"/><channel name="Close"/></channels>
<instruments>
<instrument name="One" file="one.xml" group="hats"><chokes><choke instrument="Two" choketime="50"/></chokes>
<channelmap in="a" out="OHL" main="true"/><channelmap in="b" out="OHR"/></instrument>
<instrument name="Two" file="two.xml" group="hats"/>
</instruments>
</drumkit>
