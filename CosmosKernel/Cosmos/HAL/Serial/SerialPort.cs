using CosmosKernel.Core;
using CosmosKernel.Devices;
using CosmosKernel.Drivers.ConsoleDevices;
using CosmosKernel.Platform.Terminal;

namespace Cosmos.HAL;

/// <summary>Polled 16550 ports. COM1 is part of the console: it keeps its speed, and receiving from it reads a key.</summary>
public static class SerialPort
{
    private const int InterruptEnable = 1;
    private const int FifoControl = 2;
    private const int LineControl = 3;
    private const int ModemControl = 4;
    private const int LineStatus = 5;
    private const int RegisterCount = 8;
    private const int DivisorAccess = 0x80;
    private const int EightBitsNoParity = 0x03;
    private const int EnableAndClearFifos = 0x07;
    private const int ReadyAndRequesting = 0x03;
    private const int HasData = 0x01;
    private const int HasRoom = 0x20;

    private static readonly TimeSpan SendLimit = TimeSpan.FromSeconds(5);
    private static readonly MachinePortBus Bus = new(new PortRange(0, ushort.MaxValue + 1));

    public static void Enable(COMPort aPort = COMPort.COM1, BaudRate aBaudRate = BaudRate.BaudRate38400)
    {
        if (aPort == COMPort.COM1)
        {
            return;
        }

        int port = (int)aPort;
        PortOwners.Claim(port, RegisterCount, aPort.ToString());
        Bus.Write(port + LineControl, DivisorAccess);
        Bus.Write(port, (int)aBaudRate);
        Bus.Write(port + 1, 0);
        Bus.Write(port + LineControl, EightBitsNoParity);
        Bus.Write(port + InterruptEnable, 0);
        Bus.Write(port + FifoControl, EnableAndClearFifos);
        Bus.Write(port + ModemControl, ReadyAndRequesting);
    }

    public static void Send(char aText, COMPort aPort = COMPort.COM1)
    {
        if (!Bus.WaitFor((int)aPort + LineStatus, HasRoom, HasRoom, SendLimit))
        {
            throw new IOException($"{aPort} has taken nothing for {SendLimit.TotalSeconds} seconds.");
        }

        Bus.Write((int)aPort, aText);
    }

    public static void SendString(string aText, COMPort aPort = COMPort.COM1)
    {
        foreach (char next in aText)
        {
            Send(next, aPort);
        }
    }

    /// <summary>Waits until the other end sends.</summary>
    public static byte Receive(COMPort aPort = COMPort.COM1)
    {
        Span<byte> next = [0];
        if (aPort == COMPort.COM1)
        {
            KernelConsole.Session.Input.Read(next);
            return next[0];
        }

        Bus.WaitFor((int)aPort + LineStatus, HasData, HasData, TimeSpan.MaxValue);
        return Bus.Read((int)aPort);
    }
}
