<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.backbeat.Backbeat</id>
  <name>Backbeat</name>
  <summary>Arrange a song's drums, in sync with your DAW</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT AND CC0-1.0</project_license>
  <developer_name>The Backbeat contributors</developer_name>
  <description>
    <p>
      Backbeat is a drum arranger. Drag grooves and fills onto a timeline, pick a kit, and have a song's drums locked to
      Ardour or any other JACK program.
    </p>
    <ul>
      <li>Writes a song from a style and a form, and finds a groove from a few taps</li>
      <li>Follows or leads JACK transport, through tempo changes and odd meters</li>
      <li>Opens Hydrogen, SFZ, SoundFont and DrumGizmo kits, MIDI files and Hydrogen songs</li>
      <li>Mixes with its own effects and LV2 plugins, and exports audio, stems and MIDI</li>
      <li>Plays live, with sections as scenes under a foot pedal</li>
    </ul>
  </description>
  <launchable type="desktop-id">org.backbeat.Backbeat.desktop</launchable>
  <provides>
    <binary>backbeat</binary>
    <binary>backbeat-cli</binary>
    <mediatype>application/x-backbeat-project</mediatype>
    <mediatype>audio/midi</mediatype>
    <mediatype>application/x-hydrogen-song</mediatype>
    <mediatype>application/x-hydrogen-pattern</mediatype>
  </provides>
  <supports>
    <control>pointing</control>
    <control>keyboard</control>
  </supports>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="@VERSION@" date="@DATE@"/>
  </releases>
</component>
