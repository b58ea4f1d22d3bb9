<?xml version="1.0"?>
<!DOCTYPE project [<!ENTITY owner "Seed Library">]>
<project id="shop">
  <owner>&owner;</owner>
  <part scope="test">rake</part>
  <part><![CDATA[<hoe>]]></part>
</project>
