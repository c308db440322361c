using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Regions;
using CosmosKernel.Acpi.Tables;

namespace CosmosKernel.Acpi.Platform;

/// <summary>
/// A block of general-purpose events: status bytes, then as many enable bytes (ACPI 6.5, sections 4.8.4 and 5.6.4).
/// The caller keeps other threads out.
/// </summary>
internal sealed class GeneralEventBlock(AcpiNamespace space, GenericAddress address, int length, int firstNumber)
{
    /// <summary>An event that fires this often within a second is stuck, and would starve everything else.</summary>
    public const int StormLimit = 1000;

    private readonly int _registers = address.Exists ? length / 2 : 0;
    private readonly Dictionary<int, Handler> _handlers = [];

    /// <summary>Enables the events that have an _Lxx or _Exx method, but for the given ones.</summary>
    public void Start(IReadOnlySet<ulong> excluded)
    {
        NamespaceNode scope = space.Child(space.Root, "_GPE")!;
        for (int bit = 0; bit < _registers * Bits.PerByte && firstNumber + bit <= byte.MaxValue; bit++)
        {
            int number = firstNumber + bit;
            NamespaceNode? level = space.Child(scope, $"_L{number:X2}");
            if (!excluded.Contains((ulong)number) && (level ?? space.Child(scope, $"_E{number:X2}")) is { } method)
            {
                _handlers[bit] = new Handler(method, isEdge: level is null);
            }
        }

        Resume();
    }

    /// <summary>Disables all events, and forgets those that have happened.</summary>
    public void Suspend()
    {
        for (int register = 0; register < _registers; register++)
        {
            Write(_registers + register, 0);
            Write(register, byte.MaxValue);
        }
    }

    public void Resume()
    {
        for (int register = 0; register < _registers; register++)
        {
            Write(_registers + register, _handlers.Keys.Where(bit => bit / Bits.PerByte == register).Sum(MaskOf));
        }
    }

    public void Serve()
    {
        for (int register = 0; register < _registers; register++)
        {
            int status = (int)address.Plus(register).Read(space.Host, sizeof(byte));
            for (int bit = register * Bits.PerByte; status != 0 && bit < (register + 1) * Bits.PerByte; bit++)
            {
                if ((status & MaskOf(bit)) != 0 && _handlers.TryGetValue(bit, out Handler? handler))
                {
                    Run(bit, handler);
                }
            }
        }
    }

    private static int MaskOf(int bit) => 1 << (bit % Bits.PerByte);

    /// <summary>An edge is cleared first, so that another is not lost. A level is cleared once the method has removed its cause.</summary>
    private void Run(int bit, Handler handler)
    {
        if (handler.IsEdge)
        {
            Write(bit / Bits.PerByte, MaskOf(bit));
        }

        bool hasFailed = !space.Attempt(() => space.Evaluate(handler.Method));
        if (!handler.IsEdge)
        {
            Write(bit / Bits.PerByte, MaskOf(bit));
        }

        if (hasFailed || handler.CountInSecond(space.Host.Now) >= StormLimit)
        {
            space.Host.Warn($"event 0x{firstNumber + bit:X2} is disabled, because {(hasFailed ? "its method failed" : "it does not stop firing")}");
            _handlers.Remove(bit);
            Resume();
        }
    }

    private void Write(int offset, int value) => address.Plus(offset).Write(space.Host, sizeof(byte), (ulong)value);

    private sealed class Handler(NamespaceNode method, bool isEdge)
    {
        private TimeSpan _windowEnd;
        private int _count;

        public NamespaceNode Method => method;

        public bool IsEdge => isEdge;

        public int CountInSecond(TimeSpan now)
        {
            if (now >= _windowEnd)
            {
                (_windowEnd, _count) = (now + TimeSpan.FromSeconds(1), 0);
            }

            return ++_count;
        }
    }
}
