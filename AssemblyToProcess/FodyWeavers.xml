<Weavers xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../FodyWeavers.xsd">
  <Redacted>
    <Member Type="AssemblyToProcess.Generated" Name="*Token" />
  </Redacted>
</Weavers>
