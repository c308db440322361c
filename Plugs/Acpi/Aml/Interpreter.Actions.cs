using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Mutexes, events, delays and the other terms that deal with the world outside.</summary>
internal sealed partial class Interpreter
{
    private const ushort NoTimeout = 0xFFFF;
    private const int BytesPerNotification = 1024;

    /// <summary>As in ACPICA, only the lowest word counts.</summary>
    private static TimeSpan? Timeout(ushort milliseconds) => milliseconds == NoTimeout ? null : TimeSpan.FromMilliseconds(milliseconds);

    private bool TryRunAction(Opcode opcode)
    {
        switch (opcode)
        {
            case Opcode.Notify: Notify(); break;
            case Opcode.Release: _evaluation.Locks.Release(MutexOperand()); break;
            case Opcode.Signal: EventOperand().Signals++; break;
            case Opcode.Reset: EventOperand().Signals = 0; break;
            case Opcode.Sleep: _evaluation.Locks.Sleep(DelayOperand(TimeSpan.TicksPerMillisecond)); break;
            case Opcode.Stall: Stall(); break;
            case Opcode.Fatal: Fatal(); break;
            case Opcode.Unload: Unload(); break;
            default: return false;
        }

        return true;
    }

    private TimeSpan DelayOperand(long ticksPerUnit) =>
        TimeSpan.FromTicks((long)Math.Min(IntegerOperand(), (ulong)(AmlLimits.Delay.Ticks / ticksPerUnit)) * ticksPerUnit);

    private void Stall()
    {
        Namespace.Host.Stall(DelayOperand(TimeSpan.TicksPerMicrosecond));
        _evaluation.CheckTime();
    }

    private void Unload()
    {
        // Load yields a truth value now, so no operand is a table's handle.
        ReadTarget();
        throw new AcpiException(AmlError.OperandType, "Unload is obsolete and not supported");
    }

    private void Fatal()
    {
        byte type = _reader.ReadByte();
        uint code = _reader.ReadDWord();
        ulong argument = IntegerOperand();
        throw new AcpiException(
            AmlError.Fatal, $"the firmware reports a fatal error of type 0x{type:X}, code 0x{code:X}, argument 0x{argument:X}");
    }

    private T ObjectAt<T>(Target target, string expected)
        where T : AmlObject
    {
        AmlValue found = ObjectAt(target);
        return found.Object as T ?? throw new AcpiException(AmlError.OperandType, $"expected {expected}, but found {found.Type}");
    }

    private AmlMutex MutexOperand() => ObjectAt<AmlMutex>(ReadTarget(), "a mutex");

    private AmlEvent EventOperand() => ObjectAt<AmlEvent>(ReadTarget(), "an event");

    private void Notify()
    {
        Target target = ReadTarget();
        uint code = (uint)IntegerOperand();
        NamespaceNode? node = (References.Last(ReferenceTo(target)).Object as NodeReference)?.Node;
        if (node is null || (!node.IsDevice() && node != Namespace.Root))
        {
            throw new AcpiException(AmlError.OperandType, $"a {ObjectAt(target).Type} cannot be notified");
        }

        _evaluation.Allocate(BytesPerNotification);
        _evaluation.Notifications.Add((node, code));
    }

    /// <summary>Like Wait, it yields true if it timed out.</summary>
    private ulong Acquire()
    {
        Target target = ReadTarget();
        TimeSpan? timeout = Timeout(_reader.ReadWord());
        return Truth(!_evaluation.Locks.Acquire(ObjectAt<AmlMutex>(target, "a mutex"), timeout));
    }

    private ulong Wait()
    {
        Target target = ReadTarget();
        TimeSpan? timeout = Timeout((ushort)IntegerOperand());
        AmlEvent semaphore = ObjectAt<AmlEvent>(target, "an event");
        bool isSignalled = _evaluation.Locks.Wait(timeout, () => semaphore.Signals > 0);
        semaphore.Signals -= isSignalled ? 1 : 0;
        return Truth(!isSignalled);
    }
}
