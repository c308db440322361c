using System.Numerics;
using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Devices;

namespace CosmosKernel.Tests.Kernel.Smp;

/// <summary>QEMU's teaching device, which holds its level-triggered line while any bit of its status is set.</summary>
internal sealed class EduDevice : IDisposable
{
    /// <summary>Slots that are four apart share a line.</summary>
    public const string TwoOnOneLine = "-device edu,addr=8 -device edu,addr=c";

    private const int Status = 0x24, RaiseBits = 0x60, ClearBits = 0x64;

    private readonly DeviceMemory _registers;
    private readonly InterruptHandler _handler;
    private long _served;

    /// <param name="index">Which of the machine's devices.</param>
    /// <param name="beforeClearing">Runs in the handler when this device has asked. If it returns false, the line stays raised.</param>
    public EduDevice(int index, Func<bool> beforeClearing = null)
    {
        PciFunction function = PciBus.Functions.Where(IsEdu).ElementAt(index);
        function.Enable();
        _registers = DeviceMemory.Map(function.GetBar(0).Value.Address, Limits.PageSize);
        Source = PciBus.RouteInterrupt(function).Value;
        _handler = InterruptHandler.Attach(Source, $"edu {index}", () =>
        {
            if (Raised is not 0 and uint bits && beforeClearing?.Invoke() != false)
            {
                _registers.Write32(ClearBits, bits);
                Interlocked.Add(ref _served, BitOperations.PopCount(bits));
            }
        });
        Line = Statistics.Interrupts.First(record => record.Name.Text.StartsWith("edu"u8)).Line;
    }

    public InterruptSource Source { get; }

    public int Line { get; }

    /// <summary>How many raised bits the handler has cleared.</summary>
    public long Served => Volatile.Read(ref _served);

    public uint Raised => _registers.Read32(Status);

    public static bool IsEdu(PciFunction function) => function is { VendorId: 0x1234, DeviceId: 0x11E8 };

    public void Raise(int bit = 0) => _registers.Write32(RaiseBits, 1u << bit);

    public void RaiseAndAwait()
    {
        long before = Served;
        Raise();
        Crew.Await(() => Served > before, "the interrupt to be served");
    }

    // The registers stay mapped, as the handler may be in its last round.
    public void Dispose() => _handler.Dispose();
}
