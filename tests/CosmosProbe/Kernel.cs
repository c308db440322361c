using System;
using System.Drawing;
using System.IO;
using System.Linq;
using System.Text;
using System.Threading;
using Cosmos.Core;
using Cosmos.Core.IOGroup;
using Cosmos.Debug.Kernel.Plugs.Asm;
using Cosmos.HAL;
using Cosmos.HAL.Drivers;
using Cosmos.System.ExtendedASCII;
using Cosmos.System.FileSystem.VFS;
using Cosmos.System.Graphics;
using Cosmos.System.Graphics.Fonts;
using Cosmos.System.Network.IPv4;
using IL2CPU.API.Attribs;
using Point = Cosmos.System.Graphics.Point;
using Sys = Cosmos.System;

// Many kernels are in this namespace, and the library must not hide Cosmos from them.
namespace CosmosKernel;

/// <summary>A kernel with the habits of those written for Cosmos. It answers each line with what it observes.</summary>
public class Kernel : Sys.Kernel
{
    public static void Main() => Console.WriteLine("Cosmos never calls a Main.");

    protected override void BeforeRun() => VFSManager.RegisterVFS(new Cosmos.System.FileSystem.CosmosVFS());

    protected override void Run()
    {
        Console.Write("probe> ");
        object[] seen = Console.ReadLine() switch
        {
            "streams" => Streams(),
            "paths" => Paths(),
            "sectors" => Sectors(),
            "console" => Terminal(),
            "machine" => Hardware(),
            "keys" => [.. Enumerable.Range(0, 4).Select(_ => Sys.KeyboardManager.ReadKey()).Select(key => $"{key.Key} {(int)key.KeyChar} {key.Modifiers}")],
            "network" => Network(),
            "draw" => Draw(),
            "panic" => Panic(),
            var other => [1 / (other.Length - "divide".Length)],
        };
        Console.WriteLine(string.Join('|', seen));
    }

    private static object[] Streams()
    {
        File.Create(@"0:\left open.txt").Write("abc"u8);
        File.AppendAllText(@"0:\left open.txt", "d");
        VFSManager.CreateFile(@"0:\left open.txt").GetFileStream().WriteByte((byte)'A');
        string text = File.ReadAllText("left open.txt");
        File.Delete(@"0:\left open.txt");
        for (int count = 0; count < 4200; count++)
        {
            _ = new FileStream(@"1:\boot\kernel.bin", FileMode.Open);
        }

        return [text, File.Exists(@"0:\left open.txt")];
    }

    private static object[] Paths()
    {
        File.WriteAllText(@"0:\a\b\c.txt", "12345");
        var entry = VFSManager.GetDirectoryListing(@"0:\a\b\")[0];
        var drive = new DriveInfo("0");
        return
        [
            Directory.GetFiles(@"0:\a\b")[0], Directory.GetDirectories(@"0:\a")[0], Path.Combine(@"0:\a", "b"), Path.GetDirectoryName(entry.mFullPath),
            Path.GetFullPath(@"a\..\x"), Path.DirectorySeparatorChar, new FileInfo(@"a\b\c.txt").FullName, Directory.GetParent(@"0:\a").Name,
            Directory.GetParent(@"0:\") is null, entry.mSize, entry.mParent.mName, drive.Name, drive.TotalSize == VFSManager.GetTotalSize("0"),
            string.Concat(DriveInfo.GetDrives().Select(each => each.Name)), VFSManager.GetFile(@"0:\none") is null,
        ];
    }

    private static object[] Sectors()
    {
        var disk = VFSManager.GetDisks()[0];
        byte[] sector = disk.Host.NewBlockArray(1);
        disk.Host.ReadBlock(0, 1, ref sector);
        disk.Host.WriteBlock(0, 1, ref sector);
        bool wasUnmounted = !Directory.Exists(@"0:\");
        disk.Mount();
        return [sector[^1], wasUnmounted, disk.Partitions[0].RootPath, VFSManager.GetDisks()[1].Type];
    }

    private static object[] Terminal()
    {
        string first = $"{Console.WindowWidth}x{Console.WindowHeight} {Console.BackgroundColor}";
        Encoding.RegisterProvider(CosmosEncodingProvider.Instance);
        Console.OutputEncoding = Encoding.GetEncoding(437);
        VGAScreen.SetFont(PCScreenFont.Default.CreateVGAFont(), PCScreenFont.Default.Height);
        VGAScreen.SetTextMode(VGADriver.TextSize.Size90x30);
        Console.SetCursorPosition(-1, 3);
        Cosmos.HAL.Global.TextScreen[5, 6] = 0xDB;
        return [first, Console.WindowWidth, Console.GetCursorPosition(), Cosmos.HAL.Global.TextScreen[5, 6], Console.OutputEncoding.GetBytes("é")[0], "╔é"];
    }

    private static object[] Hardware()
    {
        using var ticks = new SemaphoreSlim(0);
        using var timer = new PIT.PITTimer(() => ticks.Release(), 1_000_000, false);
        Cosmos.HAL.Global.PIT.RegisterTimer(timer);
        ticks.Wait();
        Cosmos.HAL.Global.PIT.Wait(5);
        Sys.PCSpeaker.Beep(440, 1);

        // The scratch register of COM1.
        new IOPort(0x3FF).Byte = 42;
        GC.KeepAlive(new byte[4 << 20]);
        return
        [
            timer.TimerID, IOPort.Read8(0x3FF), CPU.GetCPUVendorName().Length, CPU.GetCPUBrandString().Contains("QEMU"), CPU.GetAmountOfRAM() is > 240 and <= 256,
            CPU.GetCPUUptime() / (ulong)CPU.GetCPUCycleSpeed() < 3600, Cosmos.Core.Memory.Heap.Collect() > 0, GCImplementation.GetUsedRAM() > 0, $"{RTC.Century}{RTC.Year}",
            PCIDevice.DeviceClass.GetTypeString(PCI.GetDevice(VendorID.Bochs, DeviceID.BGA)), Sys.VMTools.IsQEMU, Sys.VMTools.IsVMWare, Sys.MouseManager.ScrollWheelPresent,
        ];
    }

    private static object[] Network()
    {
        using var listener = new System.Net.Sockets.TcpListener(System.Net.IPAddress.Loopback, 0);
        using var client = new System.Net.Sockets.TcpClient();
        listener.Start();
        client.Connect((System.Net.IPEndPoint)listener.LocalEndpoint);
        return [client.Connected];
    }

    /// <summary>Never calls Display, and asks for more than the adapter's memory holds.</summary>
    private static object[] Draw()
    {
        Canvas canvas = FullScreenCanvas.GetFullScreenCanvas(new Mode(2048, 1536, ColorDepth.ColorDepth32));
        canvas.Clear(Color.Blue);
        canvas.DrawFilledRectangle(new Pen(Color.Red), new Point(1024, 768), 1024, 768);
        canvas.DrawPolygon(new Pen(Color.White), new[] { new Point(0, 0), new Point(9, 0), new Point(0, 9) });
        return [canvas.Mode.Columns];
    }

    private static object[] Panic()
    {
        FullScreenCanvas.GetFullScreenCanvas(new Mode(800, 600, ColorDepth.ColorDepth32));
        Environment.FailFast("in another mode");
        return [];
    }
}

[Plug(Target = typeof(INTs))]
public static class CrashScreen
{
    public static void HandleException(uint aEIP, string aDescription, string aName, ref INTs.IRQContext ctx, uint lastKnownAddressValue = 0) =>
        Console.WriteLine($"Crash screen for interrupt {ctx.Interrupt}");
}
