using System;
using System.IO;
using System.Linq;
using Cosmos.System.FileSystem;
using Cosmos.System.FileSystem.VFS;
using Sys = Cosmos.System;

namespace FileShell;

public class Kernel : Sys.Kernel
{
    private readonly CosmosVFS _fileSystem = new CosmosVFS();

    protected override void BeforeRun()
    {
        VFSManager.RegisterVFS(_fileSystem);
        Directory.SetCurrentDirectory(@"0:\");
        Console.Clear();
        Console.WriteLine("File shell. Type help for the commands.");
    }

    protected override void Run()
    {
        Console.ForegroundColor = ConsoleColor.Green;
        Console.Write(Directory.GetCurrentDirectory() + "> ");
        Console.ResetColor();
        string[] words = (Console.ReadLine() ?? "").Split(' ', StringSplitOptions.RemoveEmptyEntries);
        try
        {
            Execute(words);
        }
        catch (Exception error)
        {
            Console.WriteLine("Error: " + error.Message);
        }
    }

    protected override void AfterRun() => Console.WriteLine("It is now safe to turn off your computer.");

    private void Execute(string[] words)
    {
        switch (words)
        {
            case []:
                break;
            case ["dir"]:
                FileCommands.List();
                break;
            case ["cd", string name]:
                FileCommands.ChangeDirectory(name);
                break;
            case ["mkdir", string name]:
                _fileSystem.CreateDirectory(FileCommands.PathOf(name));
                break;
            case ["touch", string name]:
                _fileSystem.CreateFile(FileCommands.PathOf(name));
                break;
            case ["write", string name, ..]:
                File.WriteAllText(FileCommands.PathOf(name), string.Join(' ', words.Skip(2)));
                break;
            case ["type", string name]:
                Console.WriteLine(File.ReadAllText(FileCommands.PathOf(name)));
                break;
            case ["copy", string from, string to]:
                File.Copy(FileCommands.PathOf(from), FileCommands.PathOf(to));
                break;
            case ["del", string name]:
                FileCommands.Delete(name);
                break;
            case ["vol"]:
                DiskCommands.ListVolumes(_fileSystem);
                break;
            case ["disks"]:
                _fileSystem.Disks.ForEach(disk => disk.DisplayInformation());
                break;
            case ["format", string number]:
                DiskCommands.Format(_fileSystem.Disks[int.Parse(number)]);
                break;
            case ["keys", "de"]:
                SetKeyboardScanMap(new Sys.ScanMaps.DE_Standard());
                break;
            case ["keys", "us"]:
                SetKeyboardScanMap(new Sys.ScanMaps.US_Standard());
                break;
            case ["exit"]:
                Stop();
                break;
            case ["reboot"]:
                Sys.Power.Reboot();
                break;
            case ["shutdown"]:
                Sys.Power.Shutdown();
                break;
            default:
                Console.WriteLine("dir, cd NAME, mkdir NAME, touch NAME, write NAME TEXT, type NAME, del NAME,");
                Console.WriteLine("copy FROM TO, vol, disks, format NUMBER, keys de|us, exit, reboot, shutdown");
                break;
        }
    }
}
