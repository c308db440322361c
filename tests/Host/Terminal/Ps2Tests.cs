using CosmosKernel.Devices;
using CosmosKernel.Drivers.ConsoleDevices;

namespace CosmosKernel.Tests.Host.Terminal;

public class Ps2Tests
{
    private readonly Chip _chip = new();
    private readonly TestTerminal _terminal = new();
    private readonly Ps2Controller _controller;

    public Ps2Tests() => _controller = new Ps2Controller(_chip);

    [Theory]
    [InlineData(0xFF)]
    [InlineData(0x02)]
    [InlineData(0x00)]
    public void An_absent_busy_or_silent_controller_is_given_up(byte status)
    {
        _chip.FixedStatus = status;
        Assert.False(_controller.Start());
    }

    [Fact]
    public void The_lights_follow_the_locks_while_keys_keep_coming()
    {
        Start();
        Assert.Equal(0x65, _chip.Configuration);
        Arrive(0x3A, 0xBA, 0x1E, 0x45, 0x46);
        Assert.Equal([0xF4, 0xED, 0x02, 0xED, 0x06, 0xED, 0x05], _chip.ToKeyboard);
        Assert.Equal(["A"], _terminal.ReadKeys());
    }

    [Fact]
    public void A_keyboard_that_refuses_commands_still_types_and_is_asked_again_later()
    {
        _chip.Answer = 0xFE;
        Start();
        Assert.Equal([0xF4, 0xF4, 0xF4, 0xF4], _chip.ToKeyboard);
        _chip.Answer = 0xFA;
        _terminal.Clock.Milliseconds += 500;
        Arrive(0x1E);
        Assert.Equal([0xED, 0x02], _chip.ToKeyboard[4..]);
        Assert.Equal(["a"], _terminal.ReadKeys());
    }

    [Fact]
    public void Bytes_of_the_second_port_are_no_keys()
    {
        List<byte> mouse = [];
        _controller.SecondPortReceived += mouse.Add;
        Start();
        Arrive(0x1E, 0x130, 0x2E);
        Assert.Equal(["a", "c"], _terminal.ReadKeys());
        Assert.Equal([0x30], mouse);
    }

    private void Start()
    {
        _chip.Output.Enqueue(0x1C);
        Assert.True(_controller.Start());
        var keyboard = new Keyboard();
        keyboard.Connect(owner: null, _terminal.Session);
        new Ps2Keyboard(_controller, keyboard, _terminal.Clock).Start();
        _controller.Serve();
    }

    private void Arrive(params int[] codes)
    {
        Array.ForEach(codes, _chip.Output.Enqueue);
        _controller.Serve();
    }

    /// <summary>An 8042 with a keyboard. Output above 0xFF comes from the second port.</summary>
    private sealed class Chip : IPortBus
    {
        private int _command;

        public Queue<int> Output { get; } = new();

        public List<int> ToKeyboard { get; } = [];

        public int Configuration { get; private set; } = 0x34;

        public int Answer { get; set; } = 0xFA;

        public byte? FixedStatus { get; set; }

        public byte Read(int port) =>
            port == 0x60 ? (byte)Output.Dequeue() : FixedStatus ?? (byte)(!Output.TryPeek(out int next) ? 0 : next > 0xFF ? 0x21 : 0x01);

        public void Write(int port, int value)
        {
            if (port == 0x64 && value == 0x20)
            {
                Output.Enqueue(Configuration);
            }
            else if (port == 0x60 && _command == 0x60)
            {
                Configuration = value;
            }
            else if (port == 0x60)
            {
                ToKeyboard.Add(value);
                Output.Enqueue(Answer);
            }

            _command = port == 0x64 ? value : 0;
        }
    }
}
