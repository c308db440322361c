using System.Text;
using CosmosKernel.Abi;

namespace CosmosKernel.Core;

/// <summary>
/// A driver's thread for one interrupt line. Interrupts that arrive while it works make it run once more, so it must serve
/// all that the device has. A level-triggered line stays masked until each of its handlers has returned.
/// </summary>
internal sealed unsafe class InterruptHandler : IDisposable
{
    private readonly long _handle;
    private readonly string _name;
    private readonly Action _serve;
    private bool _isDetached;

    private InterruptHandler(long handle, InterruptRequest granted, string name, Action serve)
    {
        Line = granted.Line;
        Vector = granted.Vector;
        _handle = handle;
        _name = name;
        _serve = serve;
    }

    public int Line { get; }

    public byte Vector { get; }

    public static InterruptHandler Attach(InterruptSource source, string name, Action serve) =>
        Attach(new InterruptRequest { Source = source }, name, serve);

    /// <summary>Unmasks the line. An edge from before that is not seen, so look at the device once afterwards.</summary>
    public static InterruptHandler Attach(InterruptRequest request, string name, Action serve)
    {
        byte[] text = Encoding.UTF8.GetBytes(name);
        long handle;
        fixed (byte* start = text)
        {
            handle = NucleusGate.Call(DriverCall.AttachInterrupt, (long)&request, (long)start, text.Length);
        }

        NucleusGate.Check(handle, $"attach {name} to {(request.IsMessage ? "a message" : $"interrupt {request.Source.Number}")}");
        var handler = new InterruptHandler(handle, request, name, serve);
        try
        {
            new Thread(handler.Run) { Name = name, IsBackground = true }.Start();
            return handler;
        }
        catch (OutOfMemoryException)
        {
            // A driver with no thread would keep a shared line masked for good. The wait returns at once, and frees the handle.
            handler.Dispose();
            NucleusGate.Call(DriverCall.WaitForInterrupt, handle);
            throw;
        }
    }

    /// <summary>Sends the interrupts of a line that has a driver to another CPU. None is lost meanwhile.</summary>
    public static void Route(int line, int cpu) =>
        NucleusGate.Check(NucleusGate.Call(DriverCall.RouteInterrupt, line, cpu), $"route line {line} to CPU {cpu}");

    public void Dispose()
    {
        // After the first time, the handle may be another driver's.
        if (!Interlocked.Exchange(ref _isDetached, true))
        {
            NucleusGate.Call(DriverCall.DetachInterrupt, _handle);
        }
    }

    private void Run()
    {
        CurrentThread.Priority = SchedulingPriority.Driver;
        while (NucleusGate.Call(DriverCall.WaitForInterrupt, _handle) >= 0)
        {
            try
            {
                _serve();
            }
            catch (Exception error)
            {
                Report(error);
            }
        }
    }

    private void Report(Exception error)
    {
        try
        {
            KernelLog.Write($"{_name}: {error.Message}");
        }
        catch (OutOfMemoryException)
        {
            // With a full heap the line is lost. An exception that left this thread would be a panic.
        }
    }
}
