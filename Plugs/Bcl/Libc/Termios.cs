using System.Runtime.InteropServices;
using CosmosKernel.Abi;

namespace CosmosKernel.Bcl.Libc;

/// <summary>The <c>termios</c> of glibc, and the few of its flags that this terminal heeds.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct Termios
{
    private const uint TranslatesReturn = 0x100;
    private const uint ProcessesOutput = 0x1;
    private const uint AddsReturn = 0x4;
    private const uint EightBits = 0x30;
    private const uint Signals = 0x1;
    private const uint Lines = 0x2;
    private const uint Echo = 0x8;
    private const int ControlCharacterCount = 32;

    public uint Input;
    public uint Output;
    public uint Control;
    public uint Local;

    // Packages declare what follows in several ways, so nothing is written beyond the shortest of those.
    public fixed byte ControlCharacters[ControlCharacterCount];

    public readonly bool SignalsBreak => (Local & Signals) != 0;

    public readonly TerminalMode Mode =>
        ((Local & Lines) == 0 ? TerminalMode.Keys : TerminalMode.None)
        | ((Local & Echo) == 0 ? TerminalMode.NoEcho : TerminalMode.None)
        | ((Input & TranslatesReturn) == 0 ? TerminalMode.KeepsReturn : TerminalMode.None);

    public static Termios Of(TerminalMode mode, bool signalsBreak) => new()
    {
        Input = mode.HasFlag(TerminalMode.KeepsReturn) ? 0 : TranslatesReturn,
        Output = ProcessesOutput | AddsReturn,
        Control = EightBits,
        Local =
            (signalsBreak ? Signals : 0) | (mode.HasFlag(TerminalMode.Keys) ? 0 : Lines) | (mode.HasFlag(TerminalMode.NoEcho) ? 0 : Echo),
    };

    public void MakeRaw()
    {
        Input &= ~TranslatesReturn;
        Output &= ~ProcessesOutput;
        Local &= ~(Signals | Lines | Echo);
    }
}
