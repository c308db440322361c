// Expect: int => 8
// Increment of a local that holds a reference changes the object, as on Windows. ACPICA gives a type error.
DefinitionBlock ("", "DSDT", 2, "COSMOS", "CASE", 1)
{
    Name (LIST, Package () { 7 })
    Method (MAIN)
    {
        Local0 = Index (LIST, 0)
        Increment (Local0)
        Return (DerefOf (LIST[0]))
    }
}
