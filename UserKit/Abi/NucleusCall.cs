namespace CosmosKernel.Abi;

/// <summary>
/// The one way into the nucleus. A call takes up to five words and returns a value, or a negative <see cref="NucleusError"/>.
/// Times are nanoseconds on the monotonic clock. Ring 3 may make the calls below <see cref="MeasureLatency"/>, except for the
/// statistics. For the kernel, the memory calls and <see cref="StartThread"/> take a process id as their fourth word.
/// </summary>
internal enum NucleusCall : long
{
    /// <summary>(length): the address of a range that is not yet backed by RAM.</summary>
    ReserveMemory = 0,

    /// <summary>(address, length): gives back a reserved range and its RAM.</summary>
    ReleaseMemory = 1,

    /// <summary>(address, length, headroom): backs a range with zeroed RAM, unless less than headroom bytes would stay free.</summary>
    CommitMemory = 2,

    /// <summary>(address, length): gives back the RAM of a range, which stays reserved.</summary>
    DecommitMemory = 3,

    /// <summary>(address, length, <see cref="MemoryAccess"/>): changes what the committed pages of a range allow.</summary>
    ProtectMemory = 4,

    /// <summary>(<see cref="ThreadDescription"/>*): the id of the new thread.</summary>
    StartThread = 10,

    /// <summary>(): ends the calling thread.</summary>
    ExitThread = 11,

    /// <summary>(): 1 if another thread ran, else 0.</summary>
    Yield = 12,

    /// <summary>(address, expected, deadline): blocks while the 32-bit word holds the expected value.</summary>
    Wait = 13,

    /// <summary>(address, count): how many waiters were woken.</summary>
    Wake = 14,

    /// <summary>
    /// (thread id): makes a thread run the upcall entry as soon as it is outside the nucleus. 1 if it waits for the caller's CPU.
    /// </summary>
    InterruptThread = 15,

    /// <summary>(entry): where faults and thread interruptions are delivered, with an <see cref="RegisterFrame"/> on the stack.</summary>
    SetUpcallEntry = 16,

    /// <summary>(thread id, or 0 for the caller; UTF-8 text; length).</summary>
    SetThreadName = 17,

    /// <summary>(thread id, or 0 for the caller; <see cref="SchedulingPriority"/>).</summary>
    SetThreadPriority = 18,

    /// <summary>(thread id, or 0 for the caller; a bit for each CPU).</summary>
    SetThreadAffinity = 19,

    /// <summary>(): returns once every CPU has passed a memory barrier.</summary>
    BarrierOnAllCpus = 20,

    /// <summary>(): the index of the CPU that runs the caller.</summary>
    CurrentCpu = 21,

    /// <summary>(address): sets the base of FS for the caller, and returns the caller's thread id.</summary>
    SetThreadPointer = 22,

    /// <summary>(exit code): ends the program. For the kernel, that stops the machine.</summary>
    Exit = 23,

    /// <summary>(<see cref="ProgramStatus"/>*).</summary>
    ReadProgramStatus = 24,

    /// <summary>(): nanoseconds since boot, without the times in which the machine stood still.</summary>
    ReadClock = 30,

    /// <summary>(): nanoseconds since 1970.</summary>
    ReadWallClock = 31,

    /// <summary>(buffer, length): fills the buffer with random bytes.</summary>
    ReadRandom = 32,

    /// <summary>(<see cref="StatisticsKind"/>, buffer, length): how many records there are, which may be more than fit.</summary>
    ReadStatistics = 33,

    /// <summary>(UTF-8 text, length): adds a line to the kernel log.</summary>
    WriteLog = 34,

    /// <summary>(UTF-8 text, length, <see cref="RegisterFrame"/>* or 0): shows the text and stops the machine.</summary>
    Abort = 35,

    /// <summary>(buffer, length): like <see cref="ReadRandom"/>, but fails unless the bytes are fit for keys.</summary>
    ReadSecret = 36,

    /// <summary>(1 or 0): starts timing how long interrupts stay off and clears the Guard's peaks, or stops that timing.</summary>
    MeasureLatency = 46,

    /// <summary>(address, expected, deadline, thread id): a <see cref="Wait"/> that lends the caller's priority to that thread.</summary>
    WaitForHolder = 47,

    /// <summary>
    /// (): takes back the priority that the caller got for its <see cref="UrgentSections"/>. The assembly knows this number.
    /// </summary>
    EndUrgency = 48,

    /// <summary>(): waits until the kernel has given back the RAM of its garbage. 1 if that has won some, and else 0.</summary>
    ReclaimMemory = 49,

    /// <summary>(): answers those who asked for <see cref="ReclaimMemory"/>, and blocks until more ask.</summary>
    WaitForShortage = 50,

    /// <summary>(nanoseconds since 1970): sets the date, in the CMOS clock too.</summary>
    SetWallClock = 51,

    /// <summary>(ulong*): stores a bit for each CPU that may run the caller.</summary>
    ReadAffinity = 52,
}
