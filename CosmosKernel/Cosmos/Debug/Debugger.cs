using CosmosKernel.Core;

namespace Cosmos.Debug.Kernel;

/// <summary>Writes to the kernel log. The messages that Cosmos calls internal need the symbol COSMOSDEBUG, as they do there.</summary>
public class Debugger(string aRing, string aSection)
{
    private const string InternalSymbol = "COSMOSDEBUG";

    public Debugger(string section)
        : this("User", section)
    {
    }

    public string Ring => aRing;

    public string Section => aSection;

    public static void DoSend(string aText) => KernelLog.Write(aText);

    public static void DoSendNumber(long aNumber) => DoSend($"0x{aNumber:X}");

    public static void DoSendNumber(ulong aNumber) => DoSend($"0x{aNumber:X}");

    public static void SendKernelPanic(uint id) => Environment.FailFast($"The kernel asked for panic 0x{id:X}.");

    /// <summary>Only notes the call: breakpoints are set in GDB.</summary>
    public void Break() => Send("Break");

    public virtual void Send(string aText) => DoSend($"{aSection}: {aText}");

    public void Send(string[] aStringArray) => Array.ForEach(aStringArray, Send);

    public void SendMessageBox(string aText) => Send(aText);

    public void SendNumber(long aNumber) => Send($"0x{aNumber:X}");

    public void SendNumber(ulong aNumber) => Send($"0x{aNumber:X}");

    public void SendNumber(double aNumber) => Send($"{aNumber}");

    [global::System.Diagnostics.Conditional(InternalSymbol)]
    public void SendInternal(object? aValue) => Send($"{aValue}");
}
