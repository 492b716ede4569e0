<?xml version="1.0" encoding="UTF-8" standalone="no"?>
<package format="1" xmlns="https://wiki.freecad.org/Package_Metadata">
  <name>gonilo</name>
  <description>Worm gears, ring-spring connections, linkages and rubber springs, with their drawings and programs.</description>
  <version>0.1.0</version>
  <maintainer email="">The gonilo project</maintainer>
  <license>MIT</license>
  <icon>freecad/gonilo/icons/gonilo.svg</icon>
  <content>
    <workbench>
      <classname>GoniloWorkbench</classname>
      <subdirectory>./</subdirectory>
    </workbench>
  </content>
</package>
