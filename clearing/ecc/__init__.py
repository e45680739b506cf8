"""Settlement reports in the XML format of ECC's Spot Market Settlement System."""
