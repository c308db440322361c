using System.Collections.Concurrent;
using Cosmos.Core;

namespace Cosmos.HAL;

/// <summary>Waits and timers on the system's clock. The 8254 itself is left alone, so its frequencies are only remembered.</summary>
public class PIT : Device
{
    public const uint PITFrequency = 1_193_180;
    public const uint PITDelayNS = 838;

    public bool T0RateGen;

    private const int Unregistered = -1;
    private const double NanosecondsPerMillisecond = 1e6;

    // Handlers were interrupts, and so expect to run one at a time.
    private static readonly Lock HandlerLock = new();
    private static readonly ConcurrentDictionary<int, (PITTimer Settings, Timer Clock)> Timers = [];
    private static int s_lastId = Unregistered;

    public ushort T0Countdown { get; set; } = ushort.MaxValue;

    public ushort T2Countdown { get; set; } = ushort.MaxValue;

    public uint T0Frequency { get => PITFrequency / T0Countdown; set => T0Countdown = CountdownFor(value); }

    public uint T2Frequency { get => PITFrequency / T2Countdown; set => T2Countdown = CountdownFor(value); }

    public void Wait(uint timeoutMs) => Thread.Sleep(TimeSpan.FromMilliseconds(timeoutMs));

    public void WaitNS(long timeoutNs) => WaitNS((ulong)Math.Max(timeoutNs, 0));

    public void WaitNS(ulong timeoutNs) => Thread.Sleep(RoundUp(timeoutNs));

    /// <summary>The handler runs on a thread of the pool, at the same time as the kernel.</summary>
    public int RegisterTimer(PITTimer timer)
    {
        if (timer.TimerID != Unregistered)
        {
            throw new InvalidOperationException("The timer is registered already.");
        }

        int id = timer.TimerID = Interlocked.Increment(ref s_lastId);
        var clock = new Timer(_ => Fire(id));
        Timers[id] = (timer, clock);
        clock.Change(RoundUp(timer.FirstNanoseconds), RoundUp(timer.NanosecondsTimeout));
        return id;
    }

    public void UnregisterTimer(int timerId) => Remove(timerId);

    private static ushort CountdownFor(uint hertz) => (ushort)Math.Clamp(PITFrequency / hertz, 1, ushort.MaxValue);

    private static TimeSpan RoundUp(ulong nanoseconds) => TimeSpan.FromMilliseconds(Math.Max(Math.Ceiling(nanoseconds / NanosecondsPerMillisecond), 1));

    private static void Remove(int id)
    {
        if (Timers.TryRemove(id, out (PITTimer Settings, Timer Clock) entry))
        {
            entry.Clock.Dispose();
            entry.Settings.TimerID = Unregistered;
        }
    }

    private static void Fire(int id)
    {
        // A tick that comes while the timer's last one waits or runs is dropped, or a slow handler would fill the pool.
        if (!Timers.TryGetValue(id, out (PITTimer Settings, Timer Clock) entry) || Interlocked.Exchange(ref entry.Settings.IsFiring, true))
        {
            return;
        }

        lock (HandlerLock)
        {
            PITTimer timer = entry.Settings;
            if (timer.TimerID == id)
            {
                Remove(timer.Recurring ? Unregistered : id);
                timer.HandleTrigger(default);
            }

            Volatile.Write(ref timer.IsFiring, false);
        }
    }

    public class PITTimer : IDisposable
    {
        public ulong NanosecondsTimeout;
        public bool Recurring;
        public OnTrigger HandleTrigger;

        internal bool IsFiring;

        private readonly ulong? _firstNanoseconds;

        public PITTimer(OnTrigger callback, ulong nanosecondsTimeout, bool recurring) =>
            (HandleTrigger, NanosecondsTimeout, Recurring) = (callback, nanosecondsTimeout, recurring);

        public PITTimer(OnTrigger callback, ulong nanosecondsTimeout, ulong nanosecondsLeft)
            : this(callback, nanosecondsTimeout, recurring: true) => _firstNanoseconds = nanosecondsLeft;

        public PITTimer(Action callback, ulong nanosecondsTimeout, bool recurring)
            : this(_ => callback(), nanosecondsTimeout, recurring)
        {
        }

        public PITTimer(Action callback, ulong nanosecondsTimeout, ulong nanosecondsLeft)
            : this(_ => callback(), nanosecondsTimeout, nanosecondsLeft)
        {
        }

        public PITTimer(Action callback, int nanosecondsTimeout, bool recurring)
            : this(callback, (ulong)Math.Max(nanosecondsTimeout, 0), recurring)
        {
        }

        public delegate void OnTrigger(INTs.IRQContext irqContext);

        public int TimerID { get; internal set; } = Unregistered;

        public bool Recuring { get => Recurring; set => Recurring = value; }

        internal ulong FirstNanoseconds => _firstNanoseconds ?? NanosecondsTimeout;

        public void Dispose()
        {
            Remove(TimerID);
            GC.SuppressFinalize(this);
        }
    }
}
