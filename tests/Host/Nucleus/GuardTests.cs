using CosmosKernel.Nucleus.Synchronization;

namespace CosmosKernel.Tests.Host.Nucleus;

using Guard = EpilogueGuard<long, SimulatedCpu.Machine>;

public class GuardTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private readonly SimulatedCpu.Board _board = new(4);

    private SimulatedCpu First => _board.Cpus[0];

    [Fact]
    public void An_epilogue_runs_at_once_at_level_zero_and_at_the_leave_inside() => First.Run(() =>
    {
        Raise(First, 1);
        Assert.Equal([1], First.Epilogues);
        Assert.False(Guard.IsActive);
        using (_board.Guard.Enter())
        {
            Raise(First, 3, 2, 3);
            Guard.Defer(4);
            Assert.True(Guard.IsActive);
            Assert.Equal([1], First.Epilogues);
        }

        Assert.Equal([1, 3, 2, 4], First.Epilogues);
        Assert.Equal((2, 4, 3), (First.Local.Entries, First.Local.EpiloguesRun, First.Local.DeepestQueue));
    });

    [Fact]
    public void Run_gives_the_state_to_an_operation_and_returns_its_result() => First.Run(() =>
    {
        Assert.Equal(1, _board.Guard.Run<Increment, long>(default));
        Assert.Equal(2, _board.Guard.Run<Increment, long>(default));
        Assert.Equal(2, _board.Guard.Racy);
    });

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    public void No_epilogue_is_lost_or_left_waiting_wherever_two_interrupts_fall(byte second)
    {
        // An interrupt adds steps, so each loop goes on until its own interrupt falls after the end.
        int runs = 0;
        for (int one = 0; one < Interrupted(one, int.MaxValue).Steps; one++)
        {
            for (int other = one; Interrupted(one, other) is var cpu && other < cpu.Steps; other++, runs++)
            {
                Assert.Contains((byte)1, cpu.Epilogues);
                Assert.Contains(second, cpu.Epilogues);
                Assert.InRange(cpu.Epilogues.Count, second, 2);
            }
        }

        Assert.InRange(runs, 200, int.MaxValue);

        SimulatedCpu Interrupted(int one, int other)
        {
            var board = new SimulatedCpu.Board(1);
            SimulatedCpu cpu = board.Cpus[0];
            cpu.Schedule = step => [.. step == one ? [1] : (byte[])[], .. step == other ? [second] : (byte[])[]];
            cpu.Run(() => CountInside(board, cpu));
            Assert.Equal(1 + cpu.Epilogues.Count, board.Guard.Racy);
            return cpu;
        }
    }

    [Fact]
    public void A_storm_of_every_vector_fills_the_queue_and_no_more()
    {
        byte[] all = [.. Enumerable.Range(0, EpilogueQueue.Capacity).Select(vector => (byte)vector)];
        First.Run(() =>
        {
            using var key = _board.Guard.Enter();
            Raise(First, [.. all, .. all, .. all]);
        });
        Assert.Equal(all, First.Epilogues);
        Assert.Equal(EpilogueQueue.Capacity, First.Local.DeepestQueue);
    }

    [Fact]
    public void Handlers_do_not_pile_up_on_the_stack()
    {
        // Slower than a prologue, and faster than an epilogue.
        First.Schedule = step => step < 20_000 && step % 7 == 0 ? [(byte)step] : [];
        First.Run(First.Step);
        Assert.InRange(First.Epilogues.Count, 500, int.MaxValue);
        Assert.Equal(2, First.DeepestNesting);
    }

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    public async Task One_CPU_at_a_time_is_inside_while_interrupts_fall_anywhere(int seed)
    {
        const int Rounds = 150;
        _board.WhileInside = () => Thread.Yield();
        using var together = new Barrier(_board.Cpus.Length);
        await Task.WhenAll(_board.Cpus.Select(cpu => Start(cpu, () =>
        {
            var random = new Random((seed * 10) + cpu.Local.Index);
            int budget = 0;
            cpu.Schedule = _ => random.Next(30) == 0 && budget-- > 0 ? [(byte)random.Next(4)] : [];
            together.SignalAndWait();
            for (int round = 0; round < Rounds; round++)
            {
                budget = 4;
                CountInside(_board, cpu);
                cpu.ExpectLevelZero();
            }
        })));

        Assert.Equal(_board.Cpus.Sum(cpu => Rounds + cpu.Epilogues.Count), _board.Guard.Racy);
        Assert.All(_board.Cpus, cpu => Assert.NotEmpty(cpu.Epilogues));
    }

    [Fact]
    public async Task Waiters_halt_and_are_woken_in_the_order_in_which_they_came()
    {
        List<int> order = [];
        List<Task> waiters = [];
        First.Run(() =>
        {
            using var key = _board.Guard.Enter();
            foreach (int index in (int[])[2, 3, 1])
            {
                waiters.Add(StartWaiter(_board.Cpus[index], () => order.Add(index)));
            }

            Assert.Empty(order);
        });
        await Task.WhenAll(waiters);
        Assert.Equal([2, 3, 1], order);
    }

    [Fact]
    public async Task A_waiter_is_woken_at_whichever_of_its_steps_the_holder_leaves()
    {
        for (int leaveAt = 0; ; leaveAt++)
        {
            var board = new SimulatedCpu.Board(2);
            (SimulatedCpu holder, SimulatedCpu waiter) = (board.Cpus[0], board.Cpus[1]);
            using ManualResetEventSlim entered = new(), mayLeave = new();
            Task holding = Start(holder, () =>
            {
                using var key = board.Guard.Enter();
                entered.Set();
                mayLeave.Wait();
            });
            entered.Wait(TestContext.Current.CancellationToken);

            // The step just before the halt is the last at which the holder can be made to leave.
            waiter.Schedule = step =>
            {
                if (step == leaveAt || waiter.Local.Halts > 0)
                {
                    mayLeave.Set();
                    holding.Wait();
                }

                return [];
            };
            await Task.WhenAll(holding, Start(waiter, () => CountInside(board, waiter)));
            Assert.Equal(1, board.Guard.Racy);
            if (waiter.Local.Halts > 0)
            {
                return;
            }
        }
    }

    [Fact]
    public async Task A_CPU_in_a_storm_lets_another_in()
    {
        const int Storm = 100;
        int servedBefore = -1;
        Task waiter = null;
        First.Run(() =>
        {
            using var key = _board.Guard.Enter();
            Raise(First, [.. Enumerable.Range(0, Storm).Select(vector => (byte)vector)]);
            waiter = StartWaiter(_board.Cpus[1], () => servedBefore = First.Epilogues.Count);
        });
        await waiter;
        Assert.InRange(servedBefore, 1, Storm / 2);
    }

#if DEBUG
    [Fact]
    public void A_call_from_the_wrong_level_is_reported() => First.Run(() =>
    {
        Misuse("Guard.Leave was called outside the Guard", () => _board.Guard.Leave());
        Misuse("Guard.Defer was called outside the Guard", () => Guard.Defer(1));
        Misuse("Guard.Relay was called outside a prologue", () => _board.Guard.Relay(1));
        Misuse("Guarded state was used outside the Guard", () => _board.Guard.State++);
        First.InterruptsEnabled = false;
        Misuse("Guard.Enter was called at level 1", () => _board.Guard.Enter());
        using var key = _board.Guard.Enter();
        Misuse("Guard.Enter was called inside the Guard", () => _board.Guard.Enter());

        void Misuse(string message, Action call)
        {
            Assert.Equal(message, Assert.Throws<InvalidOperationException>(call).Message);
            First.InterruptsEnabled = true;
        }
    });
#endif

    private static void CountInside(SimulatedCpu.Board board, SimulatedCpu cpu)
    {
        using var key = board.Guard.Enter();
        cpu.Count();
    }

    private static void Raise(SimulatedCpu cpu, params byte[] vectors)
    {
        int now = cpu.Steps;
        cpu.Schedule = step => step == now ? vectors : [];
        cpu.Step();
    }

    private static Task Start(SimulatedCpu cpu, Action program) =>
        Task.Factory.StartNew(() => cpu.Run(program), CancellationToken.None, TaskCreationOptions.LongRunning, TaskScheduler.Default).WaitAsync(Patience);

    /// <summary>Returns once the CPU has halted in the line for the Guard.</summary>
    private Task StartWaiter(SimulatedCpu cpu, Action inside)
    {
        Task waiter = Start(cpu, () =>
        {
            using var key = _board.Guard.Enter();
            inside();
        });
        Assert.True(SpinWait.SpinUntil(() => Volatile.Read(ref cpu.Local.Halts) > 0, Patience));
        return waiter;
    }

    private readonly struct Increment : IGuardedOperation<long, long>
    {
        public long Run(ref long state) => ++state;
    }
}
