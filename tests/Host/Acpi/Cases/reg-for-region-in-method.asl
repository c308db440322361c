// Expect: int => 1
// A region declared in a method gets its _REG at once.
DefinitionBlock ("", "DSDT", 2, "COSMOS", "CASE", 1)
{
    Name (SEEN, 0)
    Device (ROOT)
    {
        Name (_HID, "PNP0A03")
        Method (OPEN, 0, Serialized)
        {
            Method (_REG, 2) { SEEN = Arg1 }
            OperationRegion (CONF, PCI_Config, 0, 4)
            Return (SEEN)
        }
    }
    Method (MAIN) { Return (\ROOT.OPEN ()) }
}
