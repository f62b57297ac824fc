<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-pcfile">
    <comment>PC-File database</comment>
    <!-- Below the usual weight of 50, so that another program's claim to .hdr wins. -->
    <glob pattern="*.hdr" weight="30"/>
    <magic priority="50"><match type="string" offset="0" value="PCF+3;"/></magic>
  </mime-type>
</mime-info>
