// Expect: int => 0x5A
// DerefOf yields the inner reference, so the store must reach CELL and leave Local0 alone.
DefinitionBlock ("", "DSDT", 2, "COSMOS", "CASE", 1)
{
    Name (CELL, 1)
    Method (MAIN)
    {
        Local0 = RefOf (CELL)
        Local1 = RefOf (Local0)
        Store (0x5A, DerefOf (Local1))
        Return (CELL)
    }
}
