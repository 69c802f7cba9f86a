<instrument version="2.0" name="One"><samples>
<sample power="1.5" normalized="true"><audiofile channel="a" file="samples/room.wav" filechannel="1"/></sample>
<sample power="9"><audiofile channel="a" file="samples/room.wav" filechannel="2"/>
<audiofile channel="b" file="samples/thud.wav" filechannel="3"/></sample>
<sample power="5"><audiofile channel="b" file="samples/room.wav" filechannel="3"/></sample>
</samples></instrument>
