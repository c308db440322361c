using System.Runtime.InteropServices;
using BenchmarkDotNet.Attributes;
using CosmosKernel.Nucleus.Time;

namespace CosmosKernel.Benchmarks.Nucleus;

/// <summary>The wheel's operations, with a steady number of bells whose deadlines are spread over the next minute.</summary>
public unsafe class TimerWheelBenchmarks
{
    private const long Horizon = 60_000_000_000;

    private readonly Random _random = new(1);
    private TimerWheel* _wheel;
    private Bell* _bells;
    private int _turn;

    [Params(1_000, 1_000_000)]
    public int Bells { get; set; }

    [GlobalSetup]
    public void Arm()
    {
        _wheel = (TimerWheel*)NativeMemory.AllocZeroed((nuint)sizeof(TimerWheel));
        _bells = (Bell*)NativeMemory.AllocZeroed((nuint)Bells, (nuint)sizeof(Bell));
        for (int index = 0; index < Bells; index++)
        {
            _wheel->Job(_bells + index, Delay());
        }
    }

    [GlobalCleanup]
    public void Free()
    {
        NativeMemory.Free(_bells);
        NativeMemory.Free(_wheel);
    }

    [Benchmark]
    public void JobPending()
    {
        Bell* bell = NextBell();
        _wheel->Job(bell, bell->Deadline);
    }

    [Benchmark]
    public void CancelThenJob()
    {
        Bell* bell = NextBell();
        _wheel->Cancel(bell);
        _wheel->Job(bell, bell->Deadline);
    }

    [Benchmark]
    public bool CheckNothingDue() => _wheel->Check(0) == null;

    [Benchmark]
    public long NextCheck() => _wheel->NextCheck;

    [Benchmark]
    public long Residual() => _wheel->Residual(NextBell(), 0);

    /// <summary>A bell's whole life, with its share of moving between levels, and one random number.</summary>
    [Benchmark]
    public void RingThenJob()
    {
        long now = _wheel->NextCheck;
        _wheel->Job(_wheel->Check(now), now + Delay());
    }

    private long Delay() => 1 + (long)(_random.NextDouble() * Horizon);

    private Bell* NextBell()
    {
        _turn = _turn + 1 == Bells ? 0 : _turn + 1;
        return _bells + _turn;
    }
}
