namespace CosmosKernel.Abi;

/// <summary>
/// The system calls that the kernel's managed code answers. They are made like a <see cref="NucleusCall"/>, and fail with a negated
/// Linux <c>errno</c>. The kernel makes them too, directly.
/// A path is two words: the address of UTF-8 text, and its length. A file is a descriptor and then a path,
/// of which the path counts when the descriptor is -1.
/// </summary>
internal enum ServiceCall : long
{
    /// <summary>(path, System.Native's open flags): a descriptor. This is the lowest service number.</summary>
    Open = 100,

    /// <summary>(descriptor).</summary>
    Close = 101,

    /// <summary>(descriptor): another for the same open file.</summary>
    Duplicate = 102,

    /// <summary>(descriptor, buffer, length, offset or -1): the bytes read, 0 at the end.</summary>
    Read = 103,

    /// <summary>(descriptor, bytes, length, offset or -1): the length.</summary>
    Write = 104,

    /// <summary>(descriptor, offset, <see cref="SeekOrigin"/>): the new position.</summary>
    Seek = 105,

    /// <summary>(descriptor): returns when what was written is stored.</summary>
    Flush = 106,

    /// <summary>(descriptor, length).</summary>
    SetLength = 107,

    /// <summary>(descriptor, length): fails unless the volume has room for the file to be that long.</summary>
    RequireRoom = 108,

    /// <summary>
    /// (descriptor, offset or -1 for the file as a whole, length or 0 for all the rest, 0 unlock | 1 shared | 2 exclusive).
    /// </summary>
    Lock = 109,

    /// <summary>(source descriptor, target descriptor).</summary>
    CopyFile = 110,

    /// <summary>(file, <see cref="FileInformation"/>*).</summary>
    GetStatus = 111,

    /// <summary>(file, <see cref="FileInformation"/>*, <see cref="StatusChange"/>).</summary>
    SetStatus = 112,

    /// <summary>(path).</summary>
    RemoveFile = 113,

    /// <summary>(old path, new path).</summary>
    Rename = 114,

    /// <summary>(path).</summary>
    CreateDirectory = 115,

    /// <summary>(path).</summary>
    RemoveDirectory = 116,

    /// <summary>(path).</summary>
    ChangeDirectory = 117,

    /// <summary>(path, buffer, capacity): the length of the full path, which is written with a zero after it.</summary>
    ResolvePath = 118,

    /// <summary>(path): a descriptor.</summary>
    OpenDirectory = 119,

    /// <summary>(descriptor, <see cref="DirectoryRecord"/>*): 1, or 0 at the end.</summary>
    ReadDirectory = 120,

    /// <summary>(path with XXXXXX, which is filled in; length of its suffix, or -1 to make a directory): a descriptor, or 0.</summary>
    CreateTemporary = 121,

    /// <summary>(index, buffer, capacity): the length of that mount's path, or 0 past the last.</summary>
    GetMount = 122,

    /// <summary>(path, <see cref="VolumeInformation"/>*).</summary>
    GetVolume = 123,

    /// <summary>(int[2]*): the descriptors of a new pipe's reading and writing ends.</summary>
    CreatePipe = 124,

    /// <summary>(errno, buffer, capacity): the length of the words for the caller's last failure if it had that number, else 0.</summary>
    GetErrorText = 125,

    /// <summary>(<see cref="PollRecord"/>*, count, milliseconds or -1): how many of them are ready.</summary>
    Poll = 126,

    /// <summary>(descriptor, <see cref="DescriptorOption"/>, long* value).</summary>
    GetOption = 127,

    /// <summary>(descriptor, <see cref="DescriptorOption"/>, value).</summary>
    SetOption = 128,

    /// <summary>(): the descriptor of a new event port.</summary>
    CreateEventPort = 129,

    /// <summary>
    /// (port, descriptor, <see cref="Readiness"/> or 0 to stop, tag): the port reports what is ready now, and each later change.
    /// </summary>
    WatchDescriptor = 130,

    /// <summary>(port, <see cref="EventRecord"/>*, capacity, milliseconds or -1): how many events there are.</summary>
    TakeEvents = 131,

    /// <summary>(): a descriptor from which the changes in directories are read, as the records of Linux's inotify.</summary>
    CreateChangeQueue = 132,

    /// <summary>(queue, path, inotify's mask): the number of the watch.</summary>
    WatchDirectory = 133,

    /// <summary>(queue, number of the watch).</summary>
    UnwatchDirectory = 134,

    /// <summary>(descriptor, <see cref="TerminalInformation"/>*).</summary>
    GetTerminal = 140,

    /// <summary>(buffer, length, milliseconds or -1): reads keys from descriptor 0, with no editing and no echo.</summary>
    ReadKeys = 141,

    /// <summary>(0 or 1): whether Ctrl+C is a key or a signal.</summary>
    SetSignalsBreak = 142,

    /// <summary>(int[2]*, columns, rows): the outer and the inner end of a new pseudo-terminal.</summary>
    CreateTerminal = 143,

    /// <summary>(outer end, columns, rows).</summary>
    ResizeTerminal = 144,

    /// <summary>(signal, 0 or 1): whether the caller handles a signal, which otherwise has its default effect.</summary>
    CatchSignal = 160,

    /// <summary>(): waits for a caught signal, and returns its Linux number.</summary>
    WaitForSignal = 161,

    /// <summary>(<see cref="ChildDescription"/>*): the process id of the child.</summary>
    StartChild = 162,

    /// <summary>(process id or -1, int* exit code or 0): the id of a child that has ended, or 0. Taking its code forgets it.</summary>
    FindEndedChild = 163,

    /// <summary>(process id within the caller's command, signal or 0).</summary>
    SendSignal = 164,

    /// <summary>(process id, buffer, capacity): the length of the full path of its program.</summary>
    GetProgramPath = 165,

    /// <summary>(process id, <see cref="ProcessScheduling"/>*).</summary>
    GetScheduling = 166,

    /// <summary>(process id within the caller's command, <see cref="ProcessScheduling"/>*).</summary>
    SetScheduling = 167,

    /// <summary>(<see cref="ShellDescription"/>*): a descriptor, whose read waits for the end and gives the status as a byte.</summary>
    StartShell = 168,

    /// <summary>(descriptor of a shell session): ends its commands, jobs and programs, as closing it does.</summary>
    HangUpShell = 169,

    /// <summary>(family, type, protocol), in <see cref="SocketNumbers"/>: a descriptor.</summary>
    CreateSocket = 180,

    /// <summary>(descriptor, address, length).</summary>
    Bind = 181,

    /// <summary>(descriptor, how many connections may wait).</summary>
    Listen = 182,

    /// <summary>(descriptor): the descriptor of the next connection.</summary>
    Accept = 183,

    /// <summary>(descriptor, address, length).</summary>
    Connect = 184,

    /// <summary>(descriptor, 0 receiving | 1 sending | 2 both).</summary>
    Shutdown = 185,

    /// <summary>
    /// (descriptor, 0 its own | 1 its peer's | 2 the one that it was accepted from, buffer, capacity): the length of the address,
    /// which may be more than fits.
    /// </summary>
    GetAddress = 186,

    /// <summary>(descriptor, buffer, length, 0 or <see cref="SocketNumbers.Peek"/>): as <see cref="Read"/>.</summary>
    Receive = 187,

    /// <summary>(descriptor, <see cref="PartRecord"/>*, count, <see cref="InternetAddress"/>* or 0): how many bytes it took.</summary>
    SendMessage = 188,

    /// <summary>(descriptor, <see cref="PartRecord"/>*, count, 0 or peek, <see cref="MessageRecord"/>*): as <see cref="Read"/>.</summary>
    ReceiveMessage = 189,

    /// <summary>(descriptor): resets its connection, and ends the calls that wait on it.</summary>
    Disconnect = 190,

    /// <summary>(descriptor, multicast address, index of an interface or 0, 0 leave | 1 join).</summary>
    ChangeGroup = 191,

    /// <summary>(name, length): a descriptor from which one <see cref="HostRecord"/> is read.</summary>
    LookUpName = 192,

    /// <summary>(IPv4 address): likewise.</summary>
    LookUpAddress = 193,

    /// <summary>(index from 1, <see cref="InterfaceRecord"/>*): 1, or 0 past the last.</summary>
    GetInterface = 194,

    /// <summary>(): a descriptor from which <see cref="NetworkChanges"/> are read.</summary>
    WatchNetwork = 195,
}
