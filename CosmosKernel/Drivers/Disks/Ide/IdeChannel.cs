using System.Runtime.InteropServices;

namespace CosmosKernel.Drivers.Disks;

/// <summary>One IDE cable with up to two drives. Data moves by DMA where it can, and otherwise through the data port.</summary>
internal sealed class IdeChannel(Device device, PortRange commands, PortRange control, IdeBusMaster? busMaster)
{
    private const byte SoftwareReset = 0x04;
    private const byte ObsoleteDeviceBits = 0xA0;
    private const byte SecondDrive = 0x10;

    /// <summary>With no drive on the cable, all lines read high but perhaps the one for "busy".</summary>
    private const AtaStatus Floating = (AtaStatus)0x7F;

    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(10);

    private static int _count;

    private readonly string _name = $"ide{_count++}";
    private readonly Lock _lock = new();
    private readonly CommandWaiter _waiter = new(device);

    private enum Register
    {
        Data = 0,
        FeaturesOrError = 1,
        Count = 2,
        AddressLow = 3,
        AddressMiddle = 4,
        AddressHigh = 5,
        Device = 6,
        CommandOrStatus = 7,
    }

    private bool HasDma => busMaster is not null;

    /// <summary>The alternate status: reading it does not acknowledge an interrupt.</summary>
    private AtaStatus Status => (AtaStatus)control.Read8(0);

    /// <summary>Offers the drives of the channels that share an interrupt, and attaches that after the boot if there are any.</summary>
    public static void Start(Device device, List<IdeChannel> channels, Func<Interrupt> findInterrupt)
    {
        List<IdeChannel> used = channels.FindAll(channel => channel.OfferDrives());
        if (used.Count == 0)
        {
            return;
        }

        device.AfterBoot(() =>
        {
            if (CommandWaiter.TryAttach(device, findInterrupt, () => used.ForEach(channel => channel.Serve()), used[0]._name))
            {
                used.ForEach(channel => channel.UseInterrupt());
            }
        });
    }

    /// <summary>Returns whether there are any. An empty place answers at once.</summary>
    private bool OfferDrives()
    {
        bool hasDrives = false;
        foreach (byte position in (ReadOnlySpan<byte>)[0, SecondDrive])
        {
            var link = new Link(this, position);
            Select(position);
            if ((Status & Floating) == Floating)
            {
                continue;
            }

            if ((DriveIdentity.Ask(link, isPacketDevice: false) ?? DriveIdentity.Ask(link, isPacketDevice: true)) is { } identity)
            {
                AtaDrives.Offer(device, link, identity, "ata");
                hasDrives = true;
            }
        }

        return hasDrives;
    }

    private void UseInterrupt()
    {
        lock (_lock)
        {
            control.Write8(0, 0);
            _waiter.UseInterrupt();
        }
    }

    private void Serve()
    {
        Acknowledge();
        _waiter.Signal();
    }

    private AtaStatus Acknowledge()
    {
        var status = (AtaStatus)Read(Register.CommandOrStatus);
        busMaster?.Acknowledge();
        return status;
    }

    private AtaResult Execute(byte position, in AtaCommand command, Span<byte> input, ReadOnlySpan<byte> output)
    {
        lock (_lock)
        {
            IdeBusMaster? dma = command.UsesDma ? busMaster : null;
            if (dma is not null)
            {
                output.CopyTo(dma.Buffer);
                dma.Prepare(input.Length + output.Length, input.IsEmpty ? FileAccess.Write : FileAccess.Read);
            }

            int moved = 0;
            bool ended = Issue(position, command);
            if (ended && dma is not null && !Status.HasFlag(AtaStatus.Error))
            {
                dma.Start();
                ended = _waiter.Wait(HasEnded, command.TimeLimit);
                moved = ended && !Status.HasFlag(AtaStatus.Error) && dma.AwaitEnd() ? input.Length + output.Length : 0;
                dma.Buffer[..input.Length].CopyTo(input);
            }
            else if (ended)
            {
                bool hasNoData = input.IsEmpty && output.IsEmpty;
                ended = hasNoData ? _waiter.Wait(HasEnded, command.TimeLimit) : MoveThroughPort(command, input, output, ref moved);
            }

            bool isWhole = (dma?.Stop() ?? true) && moved == input.Length + output.Length;
            AtaStatus status = Acknowledge();
            bool hasBusFailed = !isWhole && !status.HasFlag(AtaStatus.Error);
            var result = new AtaResult(status, Read(Register.FeaturesOrError), TimedOut: !ended, hasBusFailed);
            if (!ended || status.HasFlag(AtaStatus.DataRequest))
            {
                Reset();
            }

            return result;
        }
    }

    private bool Issue(byte position, in AtaCommand command)
    {
        Select((byte)(position | command.Device));
        if (!Poll.Until(IsIdle, command.TimeLimit))
        {
            return false;
        }

        // Each register keeps its last two bytes, so the upper halves of a long command go first.
        if (command.IsLong)
        {
            WriteAddress(command.Count >> 8, command.Sector >> 24);
        }

        Write(Register.FeaturesOrError, command is { Packet: not null, UsesDma: true } ? AtaCommand.PacketUsesDma : 0);
        WriteAddress(command.Count, command.Sector);
        Write(Register.CommandOrStatus, (byte)command.Operation);
        Settle();
        if (command.Packet is { } packet)
        {
            if (!Poll.Until(IsIdle, command.TimeLimit))
            {
                return false;
            }

            if (Status.HasFlag(AtaStatus.DataRequest))
            {
                commands.WriteWords((int)Register.Data, MemoryMarshal.Cast<byte, ushort>(packet));
                Settle();
            }
        }

        return true;
    }

    private bool MoveThroughPort(in AtaCommand command, Span<byte> input, ReadOnlySpan<byte> output, ref int moved)
    {
        while (Poll.Until(IsIdle, command.TimeLimit))
        {
            if ((Status & (AtaStatus.DataRequest | AtaStatus.Error)) != AtaStatus.DataRequest)
            {
                return true;
            }

            int count = command.Packet is null
                ? DriveIdentity.UsualSectorSize
                : Read(Register.AddressMiddle) | (Read(Register.AddressHigh) << 8);
            if (count == 0 || count > input.Length + output.Length - moved)
            {
                moved = -1;
                return true;
            }

            if (input.IsEmpty)
            {
                commands.WriteWords((int)Register.Data, MemoryMarshal.Cast<byte, ushort>(output.Slice(moved, count)));
            }
            else
            {
                commands.ReadWords((int)Register.Data, MemoryMarshal.Cast<byte, ushort>(input.Slice(moved, count)));
            }

            moved += count;
            Settle();
        }

        return false;
    }

    private bool IsIdle() => !Status.HasFlag(AtaStatus.Busy);

    private bool HasEnded() =>
        (Status & (AtaStatus.Busy | AtaStatus.DataRequest | AtaStatus.Error)) is not AtaStatus.DataRequest and < AtaStatus.Busy;

    private void Reset()
    {
        device.Log($"resetting the drives of {_name}");
        control.Write8(0, SoftwareReset);
        Thread.Sleep(1);
        control.Write8(0, 0);
        Thread.Sleep(2);
        Poll.Until(IsIdle, ResetLimit);
    }

    private void Select(byte drive)
    {
        Write(Register.Device, ObsoleteDeviceBits | drive);
        Settle();
    }

    /// <summary>A drive may take 400 ns to show a new status, and each read takes at least 100.</summary>
    private void Settle()
    {
        for (int read = 0; read < 4; read++)
        {
            _ = Status;
        }
    }

    private void WriteAddress(int count, long sector)
    {
        Write(Register.Count, count);
        Write(Register.AddressLow, sector);
        Write(Register.AddressMiddle, sector >> 8);
        Write(Register.AddressHigh, sector >> 16);
    }

    private byte Read(Register register) => commands.Read8((int)register);

    private void Write(Register register, long value) => commands.Write8((int)register, (byte)value);

    private sealed class Link(IdeChannel channel, byte position) : IAtaLink
    {
        public bool HasDma => channel.HasDma;

        public AtaResult Execute(in AtaCommand command, Span<byte> input, ReadOnlySpan<byte> output) =>
            channel.Execute(position, command, input, output);

        public void Reset()
        {
            lock (channel._lock)
            {
                channel.Reset();
            }
        }
    }
}
