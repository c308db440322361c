using CosmosKernel.Nucleus.Synchronization;

namespace CosmosKernel.Tests.Host.Nucleus;

public class TicketLockTests
{
    private static readonly TimeSpan Patience = TimeSpan.FromMinutes(2);

    private TicketLock<long> _lock;

    [Fact]
    public void A_zeroed_lock_is_free_and_its_scope_releases_it()
    {
        using (var scope = _lock.Lock())
        {
            scope.Value = 7;
            Assert.Equal(1, _lock.Contenders);
        }

        Assert.Equal((0, 7), (_lock.Contenders, _lock.Unprotected));
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(int.MaxValue - 2u)]
    [InlineData(uint.MaxValue - 2)]
    public void Exactly_one_ticket_is_served_at_a_time_in_order(uint firstTicket)
    {
        _lock = new(0, firstTicket);
        uint[] tickets = [.. Enumerable.Range(0, 6).Select(_ => _lock.TakeTicket())];
        for (int turn = 0; turn < tickets.Length; turn++)
        {
            Assert.Equal([tickets[turn]], tickets.Where(ticket => _lock.IsServing(ticket)));
            Assert.Equal(tickets.Length - turn, _lock.Contenders);
            _lock.Unlock();
        }
    }

    [Theory]
    [InlineData(0u)]
    [InlineData(uint.MaxValue - 2)]
    public void Threads_enter_in_the_order_in_which_they_came(uint firstTicket)
    {
        _lock = new(0, firstTicket);
        List<Thread> threads = [];
        using (_lock.Lock())
        {
            foreach (int digit in Enumerable.Range(1, 4))
            {
                threads.Add(Start(() =>
                {
                    using var scope = _lock.Lock();
                    scope.Value = (scope.Value * 10) + digit;
                }));
                Assert.True(SpinWait.SpinUntil(() => _lock.Contenders == digit + 1, Patience));
            }

            Assert.Equal(0, _lock.Unprotected);
        }

        Assert.All(threads, thread => Assert.True(thread.Join(Patience)));
        Assert.Equal(1234, _lock.Unprotected);
    }

    [Fact]
    public void No_update_is_lost_while_the_counters_wrap_around()
    {
        // Few rounds: on a busy computer, each turn of a spin lock may cost a time slice.
        const int Rounds = 100;
        _lock = new(0, uint.MaxValue - Rounds);
        using var together = new Barrier(2);
        Thread[] threads = [Start(Count), Start(Count)];
        Assert.All(threads, thread => Assert.True(thread.Join(Patience)));
        Assert.Equal(2 * Rounds, _lock.Unprotected);

        void Count()
        {
            together.SignalAndWait();
            for (int round = 0; round < Rounds; round++)
            {
                using var scope = _lock.Lock();
                long seen = scope.Value;
                Thread.Yield();
                scope.Value = seen + 1;
            }
        }
    }

    private static Thread Start(Action work)
    {
        var thread = new Thread(() => work()) { IsBackground = true };
        thread.Start();
        return thread;
    }
}
