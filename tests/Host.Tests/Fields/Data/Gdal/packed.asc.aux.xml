<PAMDataset>
  <PAMRasterBand band="1">
    <Offset>90</Offset>
    <Scale>0.002</Scale>
  </PAMRasterBand>
</PAMDataset>
