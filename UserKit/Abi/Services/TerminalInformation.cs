using System.Runtime.InteropServices;

namespace CosmosKernel.Abi;

/// <summary>The state of a terminal.</summary>
[StructLayout(LayoutKind.Sequential)]
internal struct TerminalInformation
{
    public ushort Rows;
    public ushort Columns;
    public bool HasKey;
    public bool SignalsBreak;
}
