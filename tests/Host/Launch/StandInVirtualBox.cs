namespace CosmosKernel.Tests.Host.Launch;

/// <summary>
/// VBoxManage with the rules of VirtualBox 7.0.14 for the media registry, snapshots, saved states and sessions. Comments name the
/// function of its source that has each rule. A guest boots, stores <see cref="FileToWrite"/> and powers off,
/// unless it <see cref="StaysOn"/>.
/// </summary>
internal sealed class StandInVirtualBox(StandInHost host) : StandInTool(host, "VBoxManage")
{
    private readonly List<StandInMedium> _media = [];
    private readonly List<StandInMachine> _unregistered = [];

    public List<StandInMachine> Machines { get; } = [];

    /// <summary>The one that was started last.</summary>
    public StandInMachine Started { get; private set; }

    public string FileToWrite { get; set; }

    public bool StaysOn { get; set; }

    /// <summary>VirtualBox's service ends soon after its last client, and reads the machines' files when it starts again.</summary>
    public void RestartService()
    {
        foreach (StandInMachine machine in Machines.Where(machine => !File.Exists(machine.ConfigFile)))
        {
            machine.IsAccessible = false;
            _media.RemoveAll(medium => machine.Media.Any(own => own.Base == medium.Base));
            machine.Ports.Clear();
            machine.Snapshots.Clear();
        }
    }

    protected override string Answer(string[] arguments) => arguments switch
    {
        ["list", "vms"] =>
            string.Join('\n', Machines.Select(each => $"\"{(each.IsAccessible ? each.Name : "<inaccessible>")}\" {{{each.Id}}}")),
        ["showvminfo", var name, "--machinereadable"] => Find(name).Describe(),
        ["showvminfo", var name] => $"UUID:            {Find(name).Id}\nConfig file:     {Find(name).ConfigFile}",
        ["showmediuminfo", "disk", var disk] => Describe(Open(disk)),
        _ => Change(arguments),
    };

    private static string Describe(StandInMedium medium) =>
        $"UUID:           {medium.Id}\nParent UUID:    {medium.Parent?.Id.ToString() ?? "base"}\nLocation:       {medium.Location}";

    private static string Option(string[] options, string name) => options[Array.IndexOf(options, name) + 1];

    private static void PowerOff(StandInMachine machine)
    {
        machine.Cached.Clear();
        machine.State = "poweroff";
        machine.SessionLingers = 1;
    }

    private static void ShutDown(StandInMachine machine)
    {
        machine.Cached.ForEach(machine.Ports[0].Store);
        PowerOff(machine);
    }

    private static void Control(StandInMachine machine, string action)
    {
        Require(machine.IsOnline, $"Machine '{machine.Name}' is not currently running");
        switch (action)
        {
            // Console::powerButton
            case "acpipowerbutton":
                Require(machine.State == "running", $"Invalid machine state: {machine.State}");
                ShutDown(machine);
                break;
            case "poweroff":
                PowerOff(machine);
                break;
            default:
                machine.State = action switch { "pause" => "paused", "resume" => "running", "savestate" => "saved", _ => null };
                break;
        }
    }

    /// <summary>handleModifyVM, NATEngine::addRedirect and removeRedirect</summary>
    private static void ChangeRule(StandInMachine machine, string[] words)
    {
        if (words is ["delete", string name, ..])
        {
            Require(machine.Rules.Remove(name), "Invalid argument");
            return;
        }

        string[] fields = words[0].Split(',');
        Require(fields is [_, "tcp" or "udp", _, _, _, _], "Missing or invalid argument to '--nat-pf'");
        Require(machine.Rules.TryAdd(fields[0], words[0]), "A NAT rule of this name already exists");
    }

    private string Change(string[] arguments)
    {
        switch (arguments)
        {
            case ["createvm", ..]:
                Create(Option(arguments, "--name"), Option(arguments, "--basefolder"));
                break;
            case ["registervm", var file]:
                Register(file);
                break;
            case ["unregistervm", var name]:
                Unregister(Unlocked(name));
                break;
            case ["closemedium", "disk", var disk]:
                Close(Open(disk));
                break;
            case ["controlvm", var name, var action]:
                Control(Find(name), action);
                break;
            case ["startvm", var name, "--type", "gui" or "headless"]:
                Start(Unlocked(name));
                break;
            case ["discardstate", var name]:
                Require(Unlocked(name).State is "saved" or "aborted-saved", "Cannot discard the saved state as the machine has none");
                Find(name).State = "poweroff";
                break;
            default:
                StandInMachine machine = Unlocked(arguments[1]);
                Configure(machine, arguments[0], arguments[2..]);
                machine.Save(_media);
                break;
        }

        return "";
    }

    private void Configure(StandInMachine machine, string verb, string[] options)
    {
        // Machine::i_checkStateDependency
        Require(machine.State is "poweroff" or "aborted", $"The machine is not mutable (state is {machine.State})");
        switch (verb)
        {
            case "modifyvm":
                foreach ((int index, string option) in options.Index().Where(each => each.Item.StartsWith("--", StringComparison.Ordinal)))
                {
                    machine.Settings[option] = options[index + 1];
                    if (option == "--nat-pf1")
                    {
                        ChangeRule(machine, options[(index + 1)..]);
                    }
                }

                break;
            case "storagectl":
                Require(!machine.Controllers.Contains(Option(options, "--name")), "Storage controller already exists");
                machine.Controllers.Add(Option(options, "--name"));
                break;
            case "storageattach" when Option(options, "--storagectl") == "IDE":
                machine.Disc = Option(options, "--medium");
                break;
            case "storageattach":
                Attach(machine, int.Parse(Option(options, "--port")), Option(options, "--medium"));
                break;
            default:
                Require(verb == "snapshot", $"Invalid command '{verb}'");
                machine.Snapshots.Add(new(machine.Ports));
                foreach ((int port, StandInMedium frozen) in machine.Snapshots[^1])
                {
                    machine.Ports[port] = AddDifferencing(machine, frozen);
                }

                break;
        }
    }

    /// <summary>VirtualBox::i_findMachineByName does not see an inaccessible machine.</summary>
    private StandInMachine Find(string name) =>
        Machines.Find(machine => $"{machine.Id}" == name || (machine.Name == name && machine.IsAccessible))
        ?? throw new InvalidOperationException($"Could not find a registered machine named '{name}'");

    /// <summary>Machine::lockMachine</summary>
    private StandInMachine Unlocked(string name)
    {
        StandInMachine machine = Find(name);
        Require(!machine.IsOnline && machine.SessionLingers <= 0, $"The machine '{name}' is already locked for a session");
        return machine;
    }

    /// <summary>Machine::i_tryCreateMachineConfigFile</summary>
    private void Create(string name, string baseFolder)
    {
        var machine = new StandInMachine(name, Path.Combine(baseFolder, name, name + ".vbox"));
        Require(!File.Exists(machine.ConfigFile), $"Machine settings file '{machine.ConfigFile}' already exists");
        Directory.CreateDirectory(machine.Folder);
        machine.Save(_media);
        Machines.Add(machine);
    }

    private void Register(string file)
    {
        StandInMachine machine = _unregistered.Last(each => each.ConfigFile == file);
        _media.AddRange([.. machine.Media.Except(_media)]);
        Machines.Add(machine);
    }

    /// <summary>handleUnregisterVM closes the machine's disks, and leaves its file as it is.</summary>
    private void Unregister(StandInMachine machine)
    {
        Machines.Remove(machine);
        _unregistered.Add(machine);
        _media.RemoveAll(medium => machine.Media.Contains(medium) && !Machines.Any(other => other.Media.Contains(medium)));
    }

    /// <summary>VirtualBox::openMedium takes a registered one unseen; i_checkMediaForConflicts refuses a twin.</summary>
    private StandInMedium Open(string disk)
    {
        if (_media.Find(medium => medium.Location == disk || $"{medium.Id}" == disk) is { } known)
        {
            return known;
        }

        var opened = StandInMedium.Open(disk);
        StandInMedium twin = _media.Find(medium => medium.Id == opened.Id);
        Require(twin is null, $"Cannot register the hard disk '{disk}' {{{opened.Id}}} because '{twin?.Location}' already exists");
        _media.Add(opened);
        return opened;
    }

    /// <summary>Medium::i_close</summary>
    private void Close(StandInMedium medium)
    {
        Require(!Machines.Any(machine => machine.Media.Contains(medium)), $"Medium '{medium.Location}' is still attached");
        Require(!_media.Any(child => child.Parent == medium), $"Cannot close medium '{medium.Location}' because it has child media");
        _media.Remove(medium);
    }

    /// <summary>Machine::attachDevice: a disk with children gets a new, empty one, on top of what the last snapshot has of it.</summary>
    private void Attach(StandInMachine machine, int port, string disk)
    {
        if (disk == "none")
        {
            Require(machine.Ports.Remove(port), $"No storage device attached to port {port}");
            return;
        }

        StandInMedium medium = Open(disk);
        Require(!machine.Ports.Any(other => other.Key != port && other.Value == medium), $"Medium '{disk}' is already attached");
        if (_media.Any(child => child.Parent == medium))
        {
            Require(medium.AccessError is null, medium.AccessError);
            StandInMedium latest = machine.Snapshots.SelectMany(snapshot => snapshot.Values).LastOrDefault(each => each.Base == medium);
            medium = AddDifferencing(machine, latest ?? medium);
        }

        machine.Ports[port] = medium;
    }

    private StandInMedium AddDifferencing(StandInMachine machine, StandInMedium parent)
    {
        _media.Add(parent.CreateDifferencing(machine.Folder));
        return _media[^1];
    }

    private void Start(StandInMachine machine)
    {
        foreach (StandInMedium medium in machine.Ports.Values)
        {
            Require(medium.AccessError is null, medium.AccessError);
        }

        if (machine.State is not ("saved" or "aborted-saved"))
        {
            machine.Kernel = File.ReadAllText(machine.Disc);
        }

        machine.Cached.AddRange(FileToWrite is null ? [] : [FileToWrite]);
        FileToWrite = null;
        machine.State = "running";
        Started = machine;
        if (!StaysOn)
        {
            ShutDown(machine);
            machine.SessionLingers = 0;
        }
    }
}
