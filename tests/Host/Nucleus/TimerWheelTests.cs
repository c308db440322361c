using System.Runtime.InteropServices;
using CosmosKernel.Nucleus.Time;
using CsCheck;

namespace CosmosKernel.Tests.Host.Nucleus;

public sealed unsafe class TimerWheelTests : IDisposable
{
    private const int BellCount = 24;

    // Every magnitude is as likely as any other, so that all levels are used.
    private static readonly Gen<long> Durations = Gen.Select(Gen.Long[0, long.MaxValue - 1], Gen.Int[0, 63], (bits, shift) => bits >> shift);

    private readonly Bell* _bells = (Bell*)NativeMemory.AllocZeroed(BellCount, (nuint)sizeof(Bell));
    private TimerWheel _wheel;

    private enum Step
    {
        Job,
        JobOverdue,
        JobLikeAnother,
        Cancel,
        CheckLater,
        CheckWhenAsked,
        CheckJustBeforeDeadline,
    }

    public void Dispose() => NativeMemory.Free(_bells);

    [Fact]
    public void Behaves_like_a_list_of_deadlines() =>
        Gen.Select(Gen.Select(Gen.Enum<Step>(), Gen.Int[0, BellCount - 1], Durations).Array[0, 300], Gen.Int[0, 56]).SampleSeeded(run =>
        {
            Reset();
            List<(int Bell, long Deadline)> model = [];
            long now = 0;
            foreach ((Step step, int bell, long duration) in run.Item1)
            {
                now = Apply(model, now, step, bell, duration >> run.Item2);
                AssertMatches(model, now);
            }

            while (model.Count > 0)
            {
                AssertCheck(model, long.MaxValue);
            }
        });

    [Fact]
    public void Bells_ring_on_time_in_order_with_one_wake_up_each() => Durations.Array[1, BellCount].SampleSeeded(deadlines =>
    {
        Reset();
        for (int index = 0; index < deadlines.Length; index++)
        {
            _wheel.Job(_bells + index, deadlines[index]);
        }

        foreach ((int index, long deadline) in deadlines.Index().OrderBy(bell => bell.Item))
        {
            Assert.Equal(deadline, _wheel.NextCheck);
            Assert.Equal(index, _wheel.Check(deadline) - _bells);
        }
    });

    [Fact]
    public void An_empty_wheel_asks_for_no_check_and_rings_nothing()
    {
        Assert.Equal(long.MaxValue, _wheel.NextCheck);
        Assert.True(_wheel.Check(long.MaxValue) == null);
        Assert.False(_wheel.Cancel(_bells));
    }

    [Fact]
    public void The_last_nanosecond_is_a_deadline_like_any_other()
    {
        _wheel.Job(_bells, long.MaxValue);
        Assert.True(_wheel.Check(long.MaxValue - 1) == null);
        Assert.True(_wheel.Check(long.MaxValue) == _bells);
    }

    [Fact]
    public void A_clock_that_steps_back_rings_nothing_early()
    {
        _wheel.Job(_bells, 1_000_000);
        Assert.True(_wheel.Check(1_000_000) == _bells);
        _wheel.Job(_bells, 999_000);
        Assert.True(_wheel.Check(998_999) == null);
        Assert.True(_wheel.Check(1_000_000) == _bells);
    }

    [Fact]
    public void A_cancelled_bell_does_not_wake_its_only_neighbour()
    {
        _wheel.Job(_bells, 1_000_000_000);
        _wheel.Job(_bells + 1, 1_000_000_500);
        _wheel.Cancel(_bells);
        Assert.Equal(1_000_000_500, _wheel.NextCheck);
    }

    [Fact]
    public void Listing_stops_at_the_end_of_the_span()
    {
        for (int index = 0; index < 5; index++)
        {
            _wheel.Job(_bells + index, 7);
        }

        Assert.Equal(3, _wheel.CopyTo(new Bell[3]));
        Assert.Equal(0, _wheel.CopyTo([]));
    }

    private void Reset()
    {
        _wheel = default;
        for (int index = 0; index < BellCount; index++)
        {
            _bells[index] = new Bell { Owner = _bells + index };
        }
    }

    private long Apply(List<(int Bell, long Deadline)> model, long now, Step step, int bell, long duration)
    {
        long later = now + Math.Min(duration, long.MaxValue - now);
        if (step == Step.Cancel)
        {
            Assert.Equal(model.RemoveAll(entry => entry.Bell == bell) == 1, _wheel.Cancel(_bells + bell));
        }
        else if (step is Step.Job or Step.JobOverdue or Step.JobLikeAnother)
        {
            long deadline = step == Step.Job ? later : step == Step.JobOverdue ? now - duration : _bells[0].Deadline;
            model.RemoveAll(entry => entry.Bell == bell);
            model.Add((bell, deadline));
            _wheel.Job(_bells + bell, deadline);
        }
        else if (model.Count > 0)
        {
            long wanted = step == Step.CheckLater ? later : step == Step.CheckWhenAsked ? _wheel.NextCheck : model.Min(entry => entry.Deadline) - 1;
            now = Math.Max(now, wanted);
            AssertCheck(model, now);
        }

        return now;
    }

    private void AssertCheck(List<(int Bell, long Deadline)> model, long now)
    {
        Bell* rung = _wheel.Check(now);
        if (rung == null)
        {
            Assert.DoesNotContain(model, entry => entry.Deadline <= now);
            Assert.True(_wheel.NextCheck > now, "A check that rang nothing must not ask for another at once.");
            return;
        }

        Assert.True(rung->Deadline <= now, "The bell rang early.");
        Assert.True(model.Remove(((int)(rung - _bells), rung->Deadline)));
    }

    private void AssertMatches(List<(int Bell, long Deadline)> model, long now)
    {
        Assert.Equal(model.Count, _wheel.Pending);
        Assert.True(model.Count == 0 ? _wheel.NextCheck == long.MaxValue : _wheel.NextCheck <= Math.Max(now, model.Min(entry => entry.Deadline)));

        var listed = new Bell[BellCount];
        Assert.True(model.Order().SequenceEqual(listed.Take(_wheel.CopyTo(listed)).Select(bell => ((int)((Bell*)bell.Owner - _bells), bell.Deadline)).Order()));
        for (int bell = 0; bell < BellCount; bell++)
        {
            int found = model.FindIndex(entry => entry.Bell == bell);
            long residual = found < 0 ? 0 : Math.Max(model[found].Deadline, now) - now;
            Assert.True(_bells[bell].IsPending == found >= 0 && _wheel.Residual(_bells + bell, now) == residual);
        }
    }
}
