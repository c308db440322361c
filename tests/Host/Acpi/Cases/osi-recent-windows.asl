// Expect: int => 3
// Windows 10 2004 and Windows 11.
DefinitionBlock ("", "DSDT", 2, "COSMOS", "CASE", 1)
{
    Method (MAIN)
    {
        Return ((_OSI ("Windows 2020") & 1) + (_OSI ("Windows 2021") & 1) + (_OSI ("Windows 2022") & 1))
    }
}
