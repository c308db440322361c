using System.Runtime.CompilerServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace Cosmos.Core;

/// <summary>Interrupts of the ISA lines, served on threads, and the hook that kernels plug to show a crash screen.</summary>
public class INTs
{
    private const uint DivideError = 0;
    private const uint PageFault = 14;
    private const uint FirstIrqVector = 0x20;
    private const int IsaLineCount = 16;

    private static readonly InterruptHandler?[] Handlers = new InterruptHandler?[IsaLineCount];

    public delegate void IRQDelegate(ref IRQContext aContext);

    public static void SetIrqHandler(byte aIrqNo, IRQDelegate aHandler)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual(aIrqNo, IsaLineCount);
        Handlers[aIrqNo]?.Dispose();
        Handlers[aIrqNo] = InterruptHandler.Attach(InterruptSource.Isa(aIrqNo), $"IRQ {aIrqNo}", () =>
        {
            var context = new IRQContext { Interrupt = FirstIrqVector + aIrqNo };
            aHandler(ref context);
        });
    }

    /// <summary>Runs when a kernel has not caught a division by zero or a null reference. The addresses are 0.</summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void HandleException(uint aEIP, string aDescription, string aName, ref IRQContext ctx, uint lastKnownAddressValue = 0) =>
        KernelLog.Write($"CPU exception {ctx.Interrupt}: {aName}");

    internal static void ReportIfFault(Exception error)
    {
        if (error is DivideByZeroException or NullReferenceException)
        {
            var context = new IRQContext { Interrupt = error is DivideByZeroException ? DivideError : PageFault };
            HandleException(0, error.Message, error.GetType().Name, ref context);
        }
    }

    /// <summary>Only <see cref="Interrupt"/> is filled in: a handler interrupts nobody, so there are no registers to show.</summary>
    public struct IRQContext
    {
        public uint EDI, ESI, EBP, ESP, EBX, EDX, ECX, EAX, Interrupt, Param, EIP, CS, EFlags, UserESP;
    }
}
