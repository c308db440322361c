using CosmosKernel.Abi;
using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Network;

namespace CosmosKernel.Tests.Kernel.Devices;

/// <summary>The kit's side of a card. They share the machine of the other drivers' checks, where nothing waits for a lease.</summary>
internal static class NetworkCardChecks
{
    private static readonly TimeSpan Limit = TimeSpan.FromMinutes(1);

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ACardWithoutAnAddressOfItsOwnIsLeftOut()
    {
        foreach (string address in (string[])["0200", "000000000000", "FFFFFFFFFFFF"])
        {
            Bench.AddLegacy("nameless", device => device.Offer(new PlayedCard(address)));
            Expect.Contains($"nameless: left out: '{address}' is not the hardware address of a card.", KernelLog.Read());
        }
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AFrameThatSlipsInIsFollowedByAnotherAcknowledgement()
    {
        var card = new PlayedCard { Latecomers = 2 };
        Add(card);
        card.Serve();
        Expect.Equal("start acknowledge frame acknowledge frame acknowledge", CallsOf(card));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void AFloodGoesToAThreadOfNormalPriorityAndComesBack()
    {
        var card = new PlayedCard { IsFlooded = true };
        Add(card);
        card.Serve();
        Expect.True(Poll.Until(() => card.FloodPriority is not null, Limit));
        Expect.Equal((SchedulingPriority.Normal, "start quiet"), (card.FloodPriority.Value, CallsOf(card)));
        card.IsFlooded = false;
        Expect.True(Poll.Until(() => CallsOf(card) == "start quiet acknowledge", Limit));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ACardThatThrowsIsTurnedOffAndTheStackGoesOn()
    {
        var card = new PlayedCard();
        Interface broken = Add(card);
        card.IsBroken = true;
        broken.UseDhcp();
        Expect.True(Poll.Until(() => !broken.IsUp, Limit));
        Expect.Contains("played: turned off: on purpose", KernelLog.Read());
        card.Serve();
        Expect.Equal("start stop", CallsOf(card));

        var sound = new PlayedCard();
        Interface other = Add(sound);
        sound.Calls.Clear();
        other.UseDhcp();
        Expect.True(Poll.Until(() => sound.Calls.Contains("send"), Limit));
    }

    [Check(Cpus = 4, Qemu = Bench.Machine)]
    public static void ADriverThatThrowsAfterItsOfferLosesTheLink()
    {
        var card = new PlayedCard();
        Bench.AddLegacy("hasty", device =>
        {
            device.Offer(card);
            throw new IOException("no luck");
        });
        Expect.Equal((false, "start stop"), (MachineNetwork.Stack.Interfaces[^1].IsUp, CallsOf(card)));
    }

    /// <summary>It stops asking for a lease, so that it stays silent.</summary>
    private static Interface Add(PlayedCard card)
    {
        Bench.AddLegacy("played", device => device.Offer(card));
        Interface added = MachineNetwork.Stack.Interfaces[^1];
        added.Clear();
        return added;
    }

    private static string CallsOf(PlayedCard card) => string.Join(' ', card.Calls.Where(call => call != "send"));
}
