<midimap>
<map note="42" instr="One"/>
<map note="46" instr="Two"/>
</midimap>
