using Cosmos.System;
using CosmosKernel.Drivers.Mouse;

namespace CosmosKernel.Compatibility.Input;

/// <summary>Where a mouse's reports have led. The driver's thread writes while the kernel reads.</summary>
internal sealed class PointerState
{
    public volatile MouseState Buttons;
    public volatile MouseState LastButtons;
    public volatile int Wheel;

    public Axis Horizontal { get; } = new();

    public Axis Vertical { get; } = new();

    public float Sensitivity { get; set; } = 1;

    public void Move(MousePacket packet)
    {
        Horizontal.Move(packet.X, Sensitivity);
        Vertical.Move(packet.Y, Sensitivity);
        Interlocked.Add(ref Wheel, packet.Wheel);
        LastButtons = Buttons;
        Buttons = (MouseState)packet.Buttons;
    }

    internal sealed class Axis
    {
        private readonly Lock _lock = new();
        private volatile uint _position;
        private float _fraction;
        private int _delta;

        public uint Position
        {
            get => _position;
            set
            {
                lock (_lock)
                {
                    _position = value;
                }
            }
        }

        /// <summary>0 sets no limit.</summary>
        public uint Length
        {
            get;
            set
            {
                field = value;
                Move(0, 0);
            }
        }

        public int TakeDelta() => Interlocked.Exchange(ref _delta, 0);

        public void Move(int distance, float sensitivity)
        {
            Interlocked.Add(ref _delta, distance);
            lock (_lock)
            {
                _fraction += distance * sensitivity;
                int whole = (int)_fraction;
                _fraction -= whole;
                _position = (uint)Math.Clamp(_position + whole, 0, Length == 0 ? int.MaxValue : Length - 1);
            }
        }
    }
}
