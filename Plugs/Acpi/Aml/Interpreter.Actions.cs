using CosmosKernel.Acpi.Devices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>Mutexes, events, delays and the other terms that deal with the world outside.</summary>
internal sealed partial class Interpreter
{
    private const ulong NoTimeout = 0xFFFF;
    private const int BytesPerNotification = 1024;

    private static TimeSpan? Timeout(ulong milliseconds) => milliseconds >= NoTimeout ? null : TimeSpan.FromMilliseconds(milliseconds);

    private bool TryRunAction(Opcode opcode)
    {
        switch (opcode)
        {
            case Opcode.Notify: Notify(); break;
            case Opcode.Release: _evaluation.Locks.Release(ObjectOperand<AmlMutex>("a mutex")); break;
            case Opcode.Signal: ObjectOperand<AmlEvent>("an event").Signals++; break;
            case Opcode.Reset: ObjectOperand<AmlEvent>("an event").Signals = 0; break;
            case Opcode.Sleep: _evaluation.Locks.Sleep(DelayOperand(TimeSpan.TicksPerMillisecond)); break;
            case Opcode.Stall: Stall(); break;
            case Opcode.Fatal: Fatal(); break;
            case Opcode.Unload: throw new AcpiException("Unload is obsolete and not supported");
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

    private void Fatal() =>
        Warn($"the firmware reports a fatal error of type 0x{_reader.ReadByte():X}, code 0x{_reader.ReadDWord():X}, argument 0x{IntegerOperand():X}");

    private NamespaceNode NodeOperand() => References.Follow(_evaluation, ReferenceTo(ReadTarget())).Object is NodeReference named
        ? named.Node
        : throw new AcpiException("expected a device, a mutex or an event, but found data");

    private T ObjectOperand<T>(string expected)
        where T : AmlObject
    {
        NamespaceNode node = NodeOperand();
        return node.Value.Object as T ?? throw new AcpiException($"{node} is not {expected}");
    }

    private void Notify()
    {
        (NamespaceNode node, ulong code) = (NodeOperand(), IntegerOperand());
        if (!node.IsDevice() && node != Namespace.Root)
        {
            throw new AcpiException($"{node} is a {node.Type}, which cannot be notified");
        }

        _evaluation.Allocate(BytesPerNotification);
        _evaluation.Notifications.Add((node, code));
    }

    /// <summary>Like Wait, it yields true if it timed out.</summary>
    private ulong Acquire() => Truth(!_evaluation.Locks.Acquire(ObjectOperand<AmlMutex>("a mutex"), Timeout(_reader.ReadWord())));

    private ulong Wait()
    {
        AmlEvent semaphore = ObjectOperand<AmlEvent>("an event");
        bool isSignalled = _evaluation.Locks.Wait(Timeout(IntegerOperand()), () => semaphore.Signals > 0);
        semaphore.Signals -= isSignalled ? 1 : 0;
        return Truth(!isSignalled);
    }
}
