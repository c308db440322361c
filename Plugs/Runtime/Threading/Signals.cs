using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using CosmosKernel.Runtime.Program;

namespace CosmosKernel.Runtime.Threading;

/// <summary>
/// Makes the nucleus's upcalls look like the three signals that the runtime handles: SIGSEGV and SIGFPE, which become exceptions,
/// and SIGRTMIN, by which the GC stops a thread. No other signal is ever raised.
/// </summary>
internal static unsafe class Signals
{
    private const int ArithmeticFault = 8;
    private const int SegmentationFault = 11;
    private const int Activation = 34;
    private const int Count = 65;
    private const int SetSize = 128;
    private const int Unblock = 1;

    // FPE_INTDIV and SEGV_MAPERR.
    private const int FaultCode = 1;

    // SIG_DFL and SIG_IGN are 0 and 1.
    private const ulong FirstRealHandler = 2;

    private static Handlers s_handlers;

    /// <summary>Runs on the interrupted thread's stack, which resumes from the frame.</summary>
    [RuntimeExport("runtime_upcall")]
    public static void Upcall(RegisterFrame* frame)
    {
        // Plugs are compiled with the managed code, and the runtime would take a thread inside one for being in managed code.
        // The upcall entry itself counts as one plug.
        bool isInPlug = Glue.CurrentThread()->PlugDepth > 1;
        if (frame->Vector >= RegisterFrame.FirstInterrupt)
        {
            RegisterFrame unknownPlace = default;
            Raise(Activation, (ulong)Identity.ProcessId, isInPlug ? &unknownPlace : frame);
            return;
        }

        ulong faultingInstruction = frame->Rip;
        if (!isInPlug)
        {
            Raise(frame->Vector == RegisterFrame.DivideError ? ArithmeticFault : SegmentationFault, frame->FaultAddress, frame);
        }

        // A handler that makes an exception of the fault sends the thread elsewhere.
        if (frame->Rip == faultingInstruction)
        {
            Failure.Abort(frame);
        }
    }

    private static void Raise(int signal, ulong addressOrSender, RegisterFrame* frame)
    {
        ulong handler = s_handlers[signal];
        if (handler < FirstRealHandler)
        {
            return;
        }

        const ulong RegistersSize = RegisterFrame.GeneralRegisters * sizeof(ulong);
        var information = new Information { Signal = signal, Code = FaultCode, AddressOrSender = addressOrSender };
        var context = new Context { Rsp = frame->Rsp, Rip = frame->Rip, Flags = frame->Flags };
        NativeBytes.Move(context.Registers, frame, RegistersSize);
        Glue.CallNative(handler, (ulong)signal, (ulong)&information, (ulong)&context);

        // The GC may have moved the objects that the registers point to.
        NativeBytes.Move(frame, context.Registers, RegistersSize);
        (frame->Rsp, frame->Rip) = (context.Rsp, context.Rip);
    }

    [RuntimeExport("plug_pthread_kill")]
    public static int Send(long thread, int signal)
    {
        if (signal != Activation)
        {
            return Errno.InvalidArgument;
        }

        long waitsForThisCpu = Gate.Call(NucleusCall.InterruptThread, thread);
        if (waitsForThisCpu > 0)
        {
            Gate.Call(NucleusCall.Yield);
        }

        return waitsForThisCpu < 0 ? Errno.NoSuchThread : 0;
    }

    [RuntimeExport("plug___libc_current_sigrtmin")]
    public static int FirstRealTimeSignal() => Activation;

    [RuntimeExport("plug_sigaction")]
    public static int Exchange(uint signal, SignalAction* action, SignalAction* previous)
    {
        if (signal >= Count)
        {
            return Errno.Fail(Errno.InvalidArgument);
        }

        var old = new SignalAction { Handler = s_handlers[(int)signal] };
        if (action != null)
        {
            s_handlers[(int)signal] = action->Handler;
        }

        if (previous != null)
        {
            *previous = old;
        }

        return 0;
    }

    [RuntimeExport("plug_signal")]
    public static long ExchangeHandler(uint signal, ulong handler)
    {
        var action = new SignalAction { Handler = handler };
        return Exchange(signal, &action, &action) == 0 ? (long)action.Handler : -1;
    }

    [RuntimeExport("plug_sigemptyset")]
    public static int ClearSet(ulong* set)
    {
        NativeBytes.Fill(set, 0, SetSize);
        return 0;
    }

    [RuntimeExport("plug_sigaddset")]
    public static int AddToSet(ulong* set, int signal)
    {
        *set |= 1UL << (signal - 1);
        return 0;
    }

    // No signal is ever blocked.
    [RuntimeExport("plug_pthread_sigmask")]
    public static int ChangeMask(int how) => how == Unblock ? 0 : Errno.NotSupported;

    /// <summary>glibc's <c>struct sigaction</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 152)]
    public struct SignalAction
    {
        [FieldOffset(0)]
        public ulong Handler;
    }

    /// <summary>glibc's <c>siginfo_t</c>.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 128)]
    private struct Information
    {
        [FieldOffset(0)]
        public int Signal;

        [FieldOffset(8)]
        public int Code;

        [FieldOffset(16)]
        public ulong AddressOrSender;
    }

    /// <summary>glibc's <c>ucontext_t</c>, up to the end of its machine context.</summary>
    [StructLayout(LayoutKind.Explicit, Size = 296)]
    private struct Context
    {
        [FieldOffset(40)]
        public fixed ulong Registers[RegisterFrame.GeneralRegisters];

        [FieldOffset(160)]
        public ulong Rsp;

        [FieldOffset(168)]
        public ulong Rip;

        [FieldOffset(176)]
        public ulong Flags;
    }

    [InlineArray(Count)]
    private struct Handlers
    {
        private ulong _first;
    }
}
