using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Nucleus.Threads;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

public sealed unsafe class RunQueuesTests : IDisposable
{
    private const int Cpus = 4, Threads = 16;

    private static readonly Gen<(int, int, int, int)> Steps =
        Gen.Select(Gen.Int[0, 5], Gen.Int[0, Threads - 1], Gen.Int[0, 3], Gen.Int[1, 15]);

    private readonly NucleusThread* _threads = (NucleusThread*)NativeMemory.AllocZeroed(Threads, (nuint)sizeof(NucleusThread));
    private readonly Process* _processes = (Process*)NativeMemory.AllocZeroed(2, (nuint)sizeof(Process));
    private RunQueues _queues;
    private int _made;

    public RunQueuesTests()
    {
        Kernel->Id = Process.KernelId;
        Reset();
    }

    private Process* Kernel => _processes;

    private Process* Program => _processes + 1;

    public void Dispose()
    {
        NativeMemory.Free(_threads);
        NativeMemory.Free(_processes);
    }

    [Fact]
    public void A_thread_stays_on_its_idle_CPU_and_leaves_a_busy_one_for_an_idle_one()
    {
        Assert.Equal(2, _queues.Place(Make(cpu: 2)));
        _queues.SetRunning(0, Make(SchedulingPriority.Low));
        Assert.Equal(1, _queues.Place(Make(cpu: 0)));
    }

    [Fact]
    public void Threads_spread_evenly()
    {
        for (int count = 0; count < 3 * Cpus; count++)
        {
            _queues.Place(Make());
        }

        Assert.All(Enumerable.Range(0, Cpus), cpu => Assert.Equal(3, _queues.ReadyCount(cpu)));
    }

    [Fact]
    public void An_urgent_thread_goes_where_it_can_preempt()
    {
        for (int cpu = 0; cpu < Cpus; cpu++)
        {
            _queues.SetRunning(cpu, Make(cpu == 3 ? SchedulingPriority.Normal : SchedulingPriority.High));
        }

        _queues.PlaceOn(3, Make());
        Assert.Equal(3, _queues.Place(Make(SchedulingPriority.High)));
    }

    [Fact]
    public void An_idle_CPU_steals_the_most_urgent_thread_that_may_run_there()
    {
        _queues.PlaceOn(1, Make(SchedulingPriority.Low));
        _queues.PlaceOn(2, Make(SchedulingPriority.Driver, affinity: 0b0100));
        _queues.PlaceOn(3, Make(SchedulingPriority.High));
        Assert.Equal([3, 1, 0], [Id(_queues.TakeOrSteal(0)), Id(_queues.TakeOrSteal(0)), Id(_queues.TakeOrSteal(0))]);
    }

    [Fact]
    public void One_slice_in_eight_goes_to_a_less_urgent_thread()
    {
        _queues.PlaceOn(0, Make(SchedulingPriority.Low));
        NucleusThread* driver = Make(SchedulingPriority.Driver);
        int[] taken = [.. Enumerable.Range(0, 8).Select(_ => Id(_queues.TakeAtEndOfSlice(0, driver)))];
        Assert.Equal([0, 0, 0, 0, 0, 0, 0, 1], taken);
    }

    [Fact]
    public void One_thread_of_the_kernel_gets_as_many_slices_as_all_of_the_programs()
    {
        const int Slices = 240;
        NucleusThread* running = Make();
        NucleusThread* shell = running;
        for (int count = 1; count < Threads; count++)
        {
            _queues.PlaceOn(0, Make(inKernel: false));
        }

        List<int> turns = [];
        for (int slice = 0; slice < Slices; slice++)
        {
            NucleusThread* next = _queues.TakeAtEndOfSlice(0, running);
            _queues.PlaceOn(0, running);
            running = next;
            turns.Add(next->Id);
        }

        Assert.InRange(turns.Count(id => id == Id(shell)), Slices * 3 / 8, Slices / 2);
        Assert.Equal(Threads, turns.Distinct().Count());
    }

    [Fact]
    public void A_thread_of_the_kernel_yields_to_its_fellows_first_and_an_urgent_one_to_no_program()
    {
        _queues.PlaceOn(0, Make(inKernel: false));
        _queues.PlaceOn(0, Make(SchedulingPriority.Low));
        NucleusThread* driver = Make(SchedulingPriority.Driver);
        Assert.Equal(2, Id(_queues.TakeForYield(0, driver)));
        Assert.Equal(0, Id(_queues.TakeForYield(0, driver)));
        Assert.Equal(1, Id(_queues.TakeForYield(0, Make())));
    }

    [Fact]
    public void The_sixty_fourth_CPU_is_used()
    {
        _queues.AddCpu(63);
        Assert.Equal(63, _queues.Place(Make(affinity: 1UL << 63)));
        Assert.Equal((0, 1), (Id(_queues.TakeOrSteal(31)), Id(_queues.TakeOrSteal(63))));
    }

    [Fact]
    public void The_queues_agree_with_one_list_in_order_of_arrival() => Steps.Array[1, 120].SampleSeeded(steps =>
    {
        Reset();
        List<(int Id, int Cpu, SchedulingPriority Priority, int Affinity)> ready = [];
        foreach ((int step, int index, int level, int affinity) in steps)
        {
            NucleusThread* thread = _threads + index;
            (int cpu, var priority) = (index % Cpus, (SchedulingPriority)level);
            var own = ready.Where(entry => entry.Cpu == cpu).ToList();
            if (step <= 2 && ready.RemoveAll(entry => entry.Id == index + 1) > 0)
            {
                _queues.Remove(thread);
            }
            else if (step <= 2)
            {
                *thread = new NucleusThread { Id = index + 1, Priority = priority, Affinity = (uint)affinity | (1UL << 40), Cpu = cpu };
                thread->Process = Program;
                ready.Add((index + 1, _queues.Place(thread), priority, affinity));
                Assert.True(((affinity >> ready[^1].Cpu) & 1) != 0);
            }
            else
            {
                var candidates = step == 3 ? own.Where(entry => entry.Priority >= priority)
                    : step == 4 ? own.Take(1)
                    : own.Count > 0 ? own : ready.Where(entry => ((entry.Affinity >> cpu) & 1) != 0).OrderBy(entry => entry.Cpu);
                int expected = candidates.OrderByDescending(entry => entry.Priority).FirstOrDefault().Id;
                NucleusThread* taken = step == 3 ? _queues.TakeMostUrgent(cpu, priority)
                    : step == 4 ? _queues.TakeLongestWaiting(cpu)
                    : _queues.TakeOrSteal(cpu);
                Assert.Equal(expected, Id(taken));
                ready.RemoveAll(entry => entry.Id == expected);
            }

            Assert.Equal(ready.Count(entry => entry.Cpu == cpu), _queues.ReadyCount(cpu));
        }
    },
    count: 200);

    private static int Id(NucleusThread* thread) => thread == null ? 0 : thread->Id;

    private void Reset()
    {
        _queues = default;
        for (int cpu = 0; cpu < Cpus; cpu++)
        {
            _queues.AddCpu(cpu);
        }
    }

    private NucleusThread* Make(
        SchedulingPriority priority = SchedulingPriority.Normal, int cpu = 0, ulong affinity = ulong.MaxValue, bool inKernel = true)
    {
        NucleusThread* thread = _threads + _made++;
        *thread = new NucleusThread { Id = _made, Priority = priority, Cpu = cpu, Affinity = affinity };
        thread->Process = inKernel ? Kernel : Program;
        return thread;
    }
}
