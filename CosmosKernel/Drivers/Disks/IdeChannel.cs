using System.Runtime.InteropServices;
using CosmosKernel.Abi;
using CosmosKernel.Core;

namespace CosmosKernel.Drivers.Disks;

/// <summary>One IDE cable with up to two drives. Data moves by DMA where it can, and otherwise through the data port.</summary>
internal sealed class IdeChannel(string name, ushort commandPorts, ushort controlPort, IdeBusMaster? busMaster, Func<InterruptSource?> route) : IDiskController
{
    private const int CommandPortCount = 8;
    private const byte SoftwareReset = 0x04;
    private const byte ObsoleteDeviceBits = 0xA0;
    private const byte SecondDrive = 0x10;

    /// <summary>With no drive on the cable, all lines read high but perhaps the one for "busy".</summary>
    private const AtaStatus Floating = (AtaStatus)0x7F;

    private static readonly TimeSpan ResetLimit = TimeSpan.FromSeconds(10);

    private readonly Lock _lock = new();
    private readonly CommandWaiter _waiter = new(name);
    private bool _hasDrives;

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

    public string DiskPrefix => "ata";

    private bool HasDma => busMaster is not null;

    /// <summary>The alternate status: reading it does not acknowledge an interrupt.</summary>
    private AtaStatus Status => (AtaStatus)Ports.Read8(controlPort);

    public List<(IAtaLink Link, DriveIdentity Identity)> FindDrives()
    {
        PortOwners.Claim(commandPorts, CommandPortCount, "IDE");
        PortOwners.Claim(controlPort, 1, "IDE");
        busMaster?.ClaimPorts();
        List<(IAtaLink, DriveIdentity)> drives = [];
        foreach (byte position in (ReadOnlySpan<byte>)[0, SecondDrive])
        {
            var link = new Link(this, position);
            Select(position);
            if ((Status & Floating) != Floating && (DriveIdentity.Ask(link, isPacketDevice: false) ?? DriveIdentity.Ask(link, isPacketDevice: true)) is { } identity)
            {
                drives.Add((link, identity));
            }
        }

        _hasDrives = drives.Count > 0;
        return drives;
    }

    public void UseInterrupts()
    {
        if (_hasDrives && CommandWaiter.TryAttach(route(), name, Serve))
        {
            lock (_lock)
            {
                Ports.Write8(controlPort, 0);
                _waiter.UseInterrupt();
            }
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
                ended = input.IsEmpty && output.IsEmpty ? _waiter.Wait(HasEnded, command.TimeLimit) : MoveThroughPort(command, input, output, ref moved);
            }

            bool isWhole = (dma?.Stop() ?? true) && moved == input.Length + output.Length;
            AtaStatus status = Acknowledge();
            var result = new AtaResult(status, Read(Register.FeaturesOrError), TimedOut: !ended, ControllerFailed: !isWhole && !status.HasFlag(AtaStatus.Error));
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
        if (!CommandWaiter.Poll(IsIdle, command.TimeLimit))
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
            if (!CommandWaiter.Poll(IsIdle, command.TimeLimit))
            {
                return false;
            }

            if (Status.HasFlag(AtaStatus.DataRequest))
            {
                Ports.Write16(Port(Register.Data), MemoryMarshal.Cast<byte, ushort>(packet));
                Settle();
            }
        }

        return true;
    }

    private bool MoveThroughPort(in AtaCommand command, Span<byte> input, ReadOnlySpan<byte> output, ref int moved)
    {
        while (CommandWaiter.Poll(IsIdle, command.TimeLimit))
        {
            if ((Status & (AtaStatus.DataRequest | AtaStatus.Error)) != AtaStatus.DataRequest)
            {
                return true;
            }

            int count = command.Packet is null ? DriveIdentity.UsualSectorSize : Read(Register.AddressMiddle) | (Read(Register.AddressHigh) << 8);
            if (count == 0 || count > input.Length + output.Length - moved)
            {
                moved = -1;
                return true;
            }

            if (input.IsEmpty)
            {
                Ports.Write16(Port(Register.Data), MemoryMarshal.Cast<byte, ushort>(output.Slice(moved, count)));
            }
            else
            {
                Ports.Read16(Port(Register.Data), MemoryMarshal.Cast<byte, ushort>(input.Slice(moved, count)));
            }

            moved += count;
            Settle();
        }

        return false;
    }

    private bool IsIdle() => !Status.HasFlag(AtaStatus.Busy);

    private bool HasEnded() => (Status & (AtaStatus.Busy | AtaStatus.DataRequest | AtaStatus.Error)) is not AtaStatus.DataRequest and < AtaStatus.Busy;

    private void Reset()
    {
        KernelLog.Write($"{name}: resetting the drives");
        Ports.Write8(controlPort, SoftwareReset);
        Thread.Sleep(1);
        Ports.Write8(controlPort, 0);
        Thread.Sleep(2);
        CommandWaiter.Poll(IsIdle, ResetLimit);
    }

    private void Select(byte device)
    {
        Write(Register.Device, ObsoleteDeviceBits | device);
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

    private ushort Port(Register register) => (ushort)(commandPorts + register);

    private byte Read(Register register) => Ports.Read8(Port(register));

    private void Write(Register register, long value) => Ports.Write8(Port(register), (byte)value);

    private sealed class Link(IdeChannel channel, byte position) : IAtaLink
    {
        public bool HasDma => channel.HasDma;

        public AtaResult Execute(in AtaCommand command, Span<byte> input, ReadOnlySpan<byte> output) => channel.Execute(position, command, input, output);

        public void Reset()
        {
            lock (channel._lock)
            {
                channel.Reset();
            }
        }
    }
}
