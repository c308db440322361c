// Expect: int => 0x77
// A region whose address comes from a method without Return, as in the HP Mini 5101.
DefinitionBlock ("", "DSDT", 2, "COSMOS", "CASE", 1)
{
    Method (BASE) { Local0 = 0x9000 + 0x40 }
    OperationRegion (AREA, SystemMemory, BASE (), 4)
    Field (AREA, ByteAcc, NoLock, Preserve) { FLAG, 8 }
    Method (MAIN)
    {
        FLAG = 0x77
        Return (FLAG)
    }
}
