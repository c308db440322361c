using CosmosKernel.Devices;

namespace Edu;

/// <summary>One <c>edu</c> device. It does one job at a time, and interrupts at the end of each.</summary>
internal sealed class EduCard
{
    /// <summary>The next factorial does not fit the device's 32 bits.</summary>
    private const uint LargestInput = 12;
    private const uint TestPattern = 0x1234_5678;
    private const uint InterruptAfterFactorial = 0x80;

    private const int AddressBits = 28;
    private const int BufferSize = 2048;
    private const uint DeviceBuffer = 0x4_0000;
    private const uint DmaStart = 0x1;
    private const uint DmaToRam = 0x2;
    private const uint InterruptAfterDma = 0x4;

    private static readonly TimeSpan JobLimit = TimeSpan.FromSeconds(5);

    private readonly MemoryRange _registers;
    private readonly MemoryRange _outgoing;
    private readonly MemoryRange _incoming;
    private readonly RoutineState<EduRoutine> _routine;
    private readonly Lock _lock = new();
    private volatile TaskCompletionSource _job = new();

    public EduCard(PciDevice device)
    {
        _registers = device.MapBar(0);
        _registers.Write32(Register.Liveness, TestPattern);
        if (_registers.Read32(Register.Liveness) != ~TestPattern)
        {
            // The system logs this, and goes on without the driver.
            throw new IOException("the device fails its liveness test");
        }

        _outgoing = device.AllocateDma(BufferSize, AddressBits);
        _incoming = device.AllocateDma(BufferSize, AddressBits);

        Interrupt interrupt = device.GetInterrupt();
        InterruptKind = interrupt.Kind;
        _routine = interrupt.Attach(new EduRoutine(_registers), () => _job.TrySetResult());
        _registers.Write32(Register.Status, InterruptAfterFactorial);
        device.Stopping += () => _registers.Write32(Register.Status, 0);
    }

    public InterruptKinds InterruptKind { get; }

    public EduRoutine Counts => _routine.Read();

    public uint Factorial(uint number)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(number, LargestInput);
        lock (_lock)
        {
            RunJob(Register.Factorial, number);
            return _registers.Read32(Register.Factorial);
        }
    }

    /// <summary>Has the device fetch the bytes into its own memory, and then write them to another place in RAM.</summary>
    public byte[] Echo(ReadOnlySpan<byte> bytes)
    {
        ArgumentOutOfRangeException.ThrowIfZero(bytes.Length);
        lock (_lock)
        {
            bytes.CopyTo(_outgoing.Bytes);
            Copy((uint)_outgoing.PhysicalAddress, DeviceBuffer, bytes.Length, direction: 0);
            Copy(DeviceBuffer, (uint)_incoming.PhysicalAddress, bytes.Length, DmaToRam);
            return _incoming.Bytes[..bytes.Length].ToArray();
        }
    }

    private void Copy(uint source, uint destination, int count, uint direction)
    {
        _registers.Write32(Register.DmaSource, source);
        _registers.Write32(Register.DmaDestination, destination);
        _registers.Write32(Register.DmaCount, (uint)count);
        RunJob(Register.DmaCommand, DmaStart | direction | InterruptAfterDma);
    }

    /// <summary>Writes the register that starts a job, and sleeps until the interrupt.</summary>
    private void RunJob(int register, uint value)
    {
        _job = new TaskCompletionSource();
        _registers.Write32(register, value);
        if (!_job.Task.Wait(JobLimit))
        {
            throw new TimeoutException("The edu device did not interrupt in time.");
        }
    }
}
