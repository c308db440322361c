using System.Threading.Channels;
using CosmosKernel.Drivers.ConsoleDevices;

namespace CosmosKernel.Tests.Host.Terminal;

public sealed class SpeakerTests : IPortBus
{
    private readonly Channel<(int Port, int Value)> _writes = Channel.CreateUnbounded<(int, int)>();

    [Fact]
    public async Task A_new_tone_replaces_the_old_and_ends_by_itself()
    {
        using var patience = new CancellationTokenSource(TimeSpan.FromSeconds(30));
        var terminal = new TestTerminal();
        new PcSpeaker(this).Connect(owner: null, terminal.Session);
        terminal.Write("\e[10;1]\e[11;60000]\a\e[10;440]\e[11;10]\a");
        Assert.Equal(
            [(0x43, 0xB6), (0x42, 0xFF), (0x42, 0xFF), (0x61, 0x0F), (0x43, 0xB6), (0x42, 0x97), (0x42, 0x0A), (0x61, 0x0F), (0x61, 0x0C)],
            await _writes.Reader.ReadAllAsync(patience.Token).Take(9).ToArrayAsync(patience.Token));
    }

    byte IPortBus.Read(int port) => 0x3C;

    void IPortBus.Write(int port, int value) => _writes.Writer.TryWrite((port, value));
}
