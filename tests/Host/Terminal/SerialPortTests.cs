using System.Collections.Concurrent;
using CosmosKernel.Drivers.ConsoleDevices;
using CosmosKernel.Terminal.Input;

namespace CosmosKernel.Tests.Host.Terminal;

public class SerialPortTests
{
    private readonly Uart _uart = new();
    private readonly InputQueue _input;
    private readonly List<string> _log = [];
    private readonly SerialPort _port;

    public SerialPortTests()
    {
        var terminal = new TestTerminal();
        _input = terminal.Input;
        _port = new SerialPort(_uart, 0, TimeSpan.FromMilliseconds(500), _log.Add);
        _port.Connect(owner: null, terminal.Session);
    }

    [Fact]
    public void An_absent_port_is_noticed()
    {
        _uart.IsAbsent = true;
        Assert.False(_port.IsPresent());
    }

    [Fact]
    public void Input_from_before_the_start_is_kept()
    {
        Array.ForEach("version"u8.ToArray(), _uart.Incoming.Enqueue);
        _uart.PollsBetweenBytes = 3;
        Assert.True(_port.IsPresent());
        _port.Start();
        Assert.Equal("version"u8.ToArray(), ReadAll());
        Assert.True(_uart.HasFifos);
    }

    [Fact]
    public void A_port_whose_input_never_pauses_is_left_as_it_is()
    {
        byte[] script = [.. Enumerable.Range(0, 10_000).Select(index => (byte)(' ' + index % 89))];
        Array.ForEach(script, _uart.Incoming.Enqueue);
        _port.Start();
        _port.Receive();
        Assert.Equal(script, ReadAll());
        Assert.False(_uart.HasFifos);
    }

    [Fact]
    public void A_write_never_overfills_the_FIFO_and_is_out_when_it_returns()
    {
        byte[] text = [.. Enumerable.Range(0, 100).Select(value => (byte)value)];
        _port.Start();
        _port.Transmit(text);
        Assert.Equal(text, _uart.Sent);
    }

    [Fact]
    public void A_stuck_port_is_waited_for_once_and_used_again_when_it_recovers()
    {
        _port.Start();
        _uart.IsStuck = true;
        _port.Transmit("a"u8);
        int polls = _uart.Polls;
        _port.Transmit("lost"u8);
        Assert.Equal(polls + 2, _uart.Polls);

        _uart.IsStuck = false;
        _port.Transmit("b"u8);
        Assert.Equal("ab"u8.ToArray(), _uart.Sent);
        Assert.Equal(["the port takes no output, so it is skipped", "the port takes output again"], _log);
    }

    [Fact]
    public async Task A_paste_larger_than_the_queue_is_held_back_and_arrives_whole()
    {
        CancellationToken stopped = TestContext.Current.CancellationToken;
        byte[] paste = [.. Enumerable.Range(0, 3 * InputQueue.Capacity).Select(index => (byte)(' ' + index % 89))];
        _port.Start();
        Array.ForEach(paste, _uart.Incoming.Enqueue);
        var handler = Task.Run(() => _port.Receive(), stopped);
        await _uart.HeldBack.Task.WaitAsync(TimeSpan.FromSeconds(30), stopped);

        byte[] read = new byte[paste.Length];
        for (int at = 0; at < read.Length; at++)
        {
            Assert.Equal(1, _input.Read(read.AsSpan(at), TimeSpan.FromSeconds(30), stopped));
        }

        await handler;
        Assert.Equal(paste, read);
    }

    private byte[] ReadAll()
    {
        List<byte> all = [];
        byte[] key = new byte[1];
        while (_input.HasKey)
        {
            all.AddRange(key.AsSpan(0, _input.Read(key, cancellation: TestContext.Current.CancellationToken)));
        }

        return [.. all];
    }

    /// <summary>A 16550 that sends one byte each time its status is read. As in VirtualBox, setting the line drops its input.</summary>
    private sealed class Uart : IPortBus
    {
        private readonly byte[] _registers = new byte[8];
        private readonly Queue<byte> _fifo = new();
        private int _nextByteAt;

        public ConcurrentQueue<byte> Incoming { get; } = new();

        public List<byte> Sent { get; } = [];

        public TaskCompletionSource HeldBack { get; } = new(TaskCreationOptions.RunContinuationsAsynchronously);

        public bool IsAbsent { get; set; }

        public bool IsStuck { get; set; }

        public int Polls { get; private set; }

        public int PollsBetweenBytes { get; set; }

        public bool HasFifos => _registers[2] != 0;

        public byte Read(int port) => port switch
        {
            _ when IsAbsent => 0xFF,
            0 => Take(),
            2 => HasFifos ? (byte)0xC1 : (byte)0x01,
            5 => Status(),
            _ => _registers[port],
        };

        public void Write(int port, int value)
        {
            _registers[port] = (byte)value;
            if (port == 0 && _registers[3] < 0x80)
            {
                Assert.InRange(_fifo.Count, 0, 15);
                _fifo.Enqueue((byte)value);
            }
            else if (port is 2 or 3)
            {
                Incoming.Clear();
            }
            else if (port == 4 && (value & 2) == 0)
            {
                HeldBack.TrySetResult();
            }
        }

        private byte Take()
        {
            _nextByteAt = Polls + PollsBetweenBytes;
            return Incoming.TryDequeue(out byte next) ? next : default;
        }

        private byte Status()
        {
            Polls++;
            if (!IsStuck && _fifo.TryDequeue(out byte next))
            {
                Sent.Add(next);
            }

            return (byte)((Incoming.IsEmpty || Polls < _nextByteAt ? 0 : 1) | (_fifo.Count == 0 ? 0x60 : 0));
        }
    }
}
