<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-backbeat-project">
    <comment>Backbeat project</comment>
    <sub-class-of type="application/json"/>
    <generic-icon name="org.backbeat.Backbeat"/>
    <!-- Other programs have a project.json too, so the name must decide nothing. This pattern is JSON's own at a
         lower weight, which only makes a file manager look inside. Kits and settings have the first key too. -->
    <glob pattern="*.json" weight="10"/>
    <magic priority="80">
      <match type="string" offset="0:16" value="&quot;fileFormatVersion&quot;">
        <match type="string" offset="0:2048" value="&quot;tempoMap&quot;"/>
      </match>
    </magic>
  </mime-type>
  <mime-type type="application/x-hydrogen-song">
    <comment>Hydrogen song</comment>
    <sub-class-of type="application/xml"/>
    <generic-icon name="audio-x-generic"/>
    <glob pattern="*.h2song"/>
  </mime-type>
  <mime-type type="application/x-hydrogen-pattern">
    <comment>Hydrogen pattern</comment>
    <sub-class-of type="application/xml"/>
    <generic-icon name="audio-x-generic"/>
    <glob pattern="*.h2pattern"/>
  </mime-type>
</mime-info>
