using CosmosKernel.Compatibility.Input;
using CosmosKernel.Drivers.ConsoleDevices;
using CosmosKernel.Drivers.Mouse;

namespace CosmosKernel.Tests.Host.CosmosApi;

public sealed class MouseTests
{
    private readonly Clock _clock = new();
    private readonly List<MousePacket> _packets = [];

    [Theory]
    [InlineData(0, "09 05 03", 5, -3, 0, 1)]
    [InlineData(0, "3A FB 00", -5, 256, 0, 2)]
    [InlineData(0, "4C FF 01", 0, 0, 0, 4)]
    [InlineData(3, "08 00 00 FF", 0, 0, -1, 0)]
    [InlineData(4, "08 00 00 2E", 0, 0, -2, 16)]
    [InlineData(0, "05 03 08 01 01", 1, -1, 0, 0)]
    public void A_mouse_is_switched_to_its_best_protocol_and_understood(int id, string bytes, int x, int y, int wheel, int buttons)
    {
        var ports = new Model(id);
        var controller = new Ps2Controller(ports);
        Assert.Equal((MouseProtocol)id, Ps2Mouse.Connect(controller, _clock, _packets.Add));
        ports.Send(Convert.FromHexString(bytes.Replace(" ", "")));
        controller.Serve();
        Assert.Equal([new MousePacket(x, y, wheel, buttons)], _packets);
    }

    [Fact]
    public void A_key_that_comes_during_the_start_is_kept()
    {
        var controller = new Ps2Controller(new Model(0) { KeyBeforeAnswer = 0x1E });
        List<byte> keys = [];
        controller.KeyboardReceived += keys.Add;
        Assert.Equal(MouseProtocol.Plain, Ps2Mouse.Connect(controller, _clock, _packets.Add));
        Assert.Equal([0x1E], keys);
    }

    [Fact]
    public void A_port_without_a_mouse_is_given_up() => Assert.Null(Ps2Mouse.Connect(new Ps2Controller(new Model(null)), _clock, _packets.Add));

    [Fact]
    public void Half_a_packet_is_forgotten_after_a_pause()
    {
        var decoder = new MouseDecoder(MouseProtocol.Plain, _clock);
        decoder.Decode(0x09);
        _clock.Seconds += 2;
        Assert.Equal([null, null, new MousePacket(7, 0, 0, 0)], new byte[] { 0x08, 7, 0 }.Select(decoder.Decode));
    }

    [Fact]
    public void The_pointer_stays_on_the_screen_and_adds_up_small_movements()
    {
        var pointer = new PointerState { Sensitivity = 0.5f, Horizontal = { Length = 100 }, Vertical = { Length = 50, Position = 10 } };
        pointer.Move(new MousePacket(1, -200, 1, 1));
        pointer.Move(new MousePacket(1, 200, 1, 0));
        Assert.Equal((1u, 49u, 2, Cosmos.System.MouseState.Left), (pointer.Horizontal.Position, pointer.Vertical.Position, pointer.Wheel, pointer.LastButtons));
        Assert.Equal((2, 0), (pointer.Horizontal.TakeDelta(), pointer.Horizontal.TakeDelta()));
    }

    private sealed class Clock : TimeProvider
    {
        public long Seconds { get; set; }

        public override long TimestampFrequency => 1;

        public override long GetTimestamp() => Seconds;
    }

    /// <summary>An 8042 with a mouse that knows protocols up to an id, or with none.</summary>
    private sealed class Model(int? bestId) : IPortBus
    {
        private readonly Queue<(byte Value, bool IsMouse)> _output = [];
        private string _commands = "";
        private int _id;
        private bool _isForMouse;

        public byte? KeyBeforeAnswer { get; set; }

        public void Send(params byte[] bytes) => Array.ForEach(bytes, next => _output.Enqueue((next, true)));

        public byte Read(int port) => port == 0x60 ? _output.Dequeue().Value : (byte)(_output.TryPeek(out var next) ? next.IsMouse ? 0x21 : 0x01 : 0);

        public void Write(int port, int value)
        {
            if (port == 0x60 && _isForMouse && bestId is int best)
            {
                if (KeyBeforeAnswer is byte key)
                {
                    _output.Enqueue((key, false));
                    KeyBeforeAnswer = null;
                }

                _commands += $"{value:X2}";
                _id = _commands.EndsWith("F3C8F364F350", StringComparison.Ordinal) ? Math.Min(3, best) : _commands.EndsWith("F3C8F3C8F350", StringComparison.Ordinal) ? best : _id;
                Send(value == 0xF2 ? [0xFA, (byte)_id] : [0xFA]);
            }

            _isForMouse = (port, value) == (0x64, 0xD4);
        }
    }
}
