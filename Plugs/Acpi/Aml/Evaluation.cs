using System.Runtime.CompilerServices;
using CosmosKernel.Acpi.Names;
using CosmosKernel.Acpi.Objects;

namespace CosmosKernel.Acpi.Aml;

/// <summary>One thread's visit to the interpreter, and what it has used of <see cref="AmlLimits"/>.</summary>
internal sealed class Evaluation
{
    // Reading the clock is slow, so it is read once for this much work. A statement is one unit.
    private const int WorkPerClockReading = 1024;
    private const int BytesPerWork = 64;

    private TimeSpan _deadline;
    private long _work;
    private long _allocated;

    public Evaluation(AcpiNamespace space)
    {
        Namespace = space;
        Locks = new HeldLocks(this);
        Renew();
    }

    public AcpiNamespace Namespace { get; }

    public AmlConverter Converter => Namespace.Converter;

    public HeldLocks Locks { get; }

    /// <summary>Looked at whenever the clock is.</summary>
    public CancellationToken Cancellation { get; init; }

    /// <summary>Delivered when the visit ends, so that handlers never run inside AML.</summary>
    public List<(NamespaceNode Node, ulong Code)> Notifications { get; } = [];

    /// <summary>An exception skips <see cref="Leave"/>, so whoever catches one restores this.</summary>
    public int Nesting { get; set; }

    public int CallDepth { get; set; }

    /// <summary>Whether it has run out of time or memory.</summary>
    public bool IsExhausted { get; private set; }

    public int Renewals { get; set; }

    /// <summary>Grants the limits afresh.</summary>
    public void Renew()
    {
        _deadline = Namespace.Host.Now + Namespace.TimeLimit;
        _allocated = 0;
        IsExhausted = false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter()
    {
        if (++Nesting > AmlLimits.Nesting)
        {
            throw TooDeep();
        }
    }

    public void Leave() => Nesting--;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Work(long amount)
    {
        if ((_work += amount) >= WorkPerClockReading)
        {
            CheckTime();
        }
    }

    /// <summary>Accounts for a pass over some bytes.</summary>
    public void Scan(int length) => Work(length / BytesPerWork);

    public void CheckTime()
    {
        _work = 0;
        Cancellation.ThrowIfCancellationRequested();
        if (Namespace.Host.Now >= _deadline)
        {
            throw Exhaust(AmlError.TimeLimit, $"still running after the time limit of {Namespace.TimeLimit.TotalSeconds} s");
        }
    }

    public void Allocate(int length)
    {
        if ((_allocated += length) > AmlLimits.Allocation)
        {
            throw Exhaust(AmlError.Other, $"allocated more than the limit of {AmlLimits.Allocation >> 20} MB");
        }

        Scan(length);
    }

    public byte[] AllocateBytes(ulong length)
    {
        if (length > AmlLimits.BufferLength)
        {
            throw new AcpiException($"a buffer or string of {length} bytes exceeds the limit of {AmlLimits.BufferLength}");
        }

        Allocate((int)length);
        return new byte[length];
    }

    public byte[] Join(ReadOnlySpan<byte> first, ReadOnlySpan<byte> second = default)
    {
        byte[] bytes = AllocateBytes((ulong)(first.Length + second.Length));
        first.CopyTo(bytes);
        second.CopyTo(bytes.AsSpan(first.Length));
        return bytes;
    }

    public AmlPackage AllocatePackage(ulong count)
    {
        if (count > AmlLimits.PackageLength)
        {
            throw new AcpiException($"a package of {count} elements exceeds the limit of {AmlLimits.PackageLength}");
        }

        Allocate(((int)count + 1) * Unsafe.SizeOf<AmlValue>());
        return new AmlPackage(new AmlValue[count]);
    }

    /// <summary>Copies data to its full depth. A reference still refers to the same object.</summary>
    public AmlValue Copy(AmlValue value, int depth = 0)
    {
        if (value.Object is not AmlPackage package)
        {
            return value.Object is AmlBytes bytes ? bytes.With(Join(bytes.Bytes)) : value;
        }

        if (depth >= AmlLimits.DataDepth)
        {
            throw new AcpiException($"packages nest deeper than the limit of {AmlLimits.DataDepth}");
        }

        AmlPackage copy = AllocatePackage((ulong)package.Count);
        for (int index = 0; index < package.Count; index++)
        {
            copy[index] = Copy(package[index], depth + 1);
        }

        return copy;
    }

    private static AcpiException TooDeep() => new($"terms nest deeper than the limit of {AmlLimits.Nesting}");

    private AcpiException Exhaust(AmlError kind, string message)
    {
        IsExhausted = true;
        return new AcpiException(kind, message);
    }
}
