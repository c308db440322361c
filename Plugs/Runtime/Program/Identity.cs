using System.Runtime.InteropServices;
using CosmosKernel.Runtime.Memory;
using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Runtime.Program;

/// <summary>Who and where the program is. There is one user, root.</summary>
internal static unsafe class Identity
{
    private const uint Root = 0;
    private const int ArchitectureX64 = 1;
    private const int NoSuchUser = -1;
    private const int KernelId = 1;

    public static int ProcessId { get; private set; }

    public static int Cpus { get; private set; }

    public static bool IsKernel => ProcessId == KernelId;

    public static void Initialize()
    {
        ProgramStatus status = Gate.Status;
        (ProcessId, Cpus) = (status.ProcessId, status.Cpus);
    }

    [RuntimeExport("plug_getpid")]
    public static int GetProcessId() => ProcessId;

    [RuntimeExport("plug_SystemNative_GetPid")]
    public static int ManagedProcessId() => ProcessId;

    [RuntimeExport("plug_SystemNative_GetEUid")]
    public static uint UserId() => Root;

    [RuntimeExport("plug_SystemNative_GetEGid")]
    public static uint GroupId() => Root;

    [RuntimeExport("plug_SystemNative_GetGroups")]
    public static int OtherGroups() => 0;

    [RuntimeExport("plug_SystemNative_GetPwUidR")]
    public static int FindUser(uint id, Account* account)
    {
        byte* name = CString.Of("root"u8);
        byte* empty = CString.Of(""u8);
        byte* home = Variables.Find(CString.Of("HOME"u8));
        *account = new Account { Name = name, Password = empty, Information = name, Home = home == null ? empty : home, Shell = empty };
        return id == Root ? 0 : NoSuchUser;
    }

    [RuntimeExport("plug_SystemNative_GetPwNamR")]
    public static int FindUserByName(byte* name, Account* account) =>
        CString.AsSpan(name).SequenceEqual("root"u8) ? FindUser(Root, account) : NoSuchUser;

    [RuntimeExport("plug_SystemNative_GetHostName")]
    public static int HostName(byte* buffer, int length) =>
        CString.TryCopy(Product.HostName, buffer, length) ? 0 : Errno.Fail(Errno.NameTooLong);

    [RuntimeExport("plug_SystemNative_GetOSArchitecture")]
    public static int Architecture() => ArchitectureX64;

    [RuntimeExport("plug_SystemNative_GetUnixRelease")]
    public static byte* Release() => Malloc.Duplicate(CString.Of(Product.Version));

    [RuntimeExport("plug_SystemNative_GetUnixVersion")]
    public static int Description(byte* buffer, int* capacity)
    {
        bool fits = CString.TryCopy(Product.Description, buffer, *capacity);
        *capacity = Product.Description.Length + 1;
        return fits ? 0 : -1;
    }

    [StructLayout(LayoutKind.Sequential)]
    public struct Account
    {
        public byte* Name;
        public byte* Password;
        public uint UserId;
        public uint GroupId;
        public byte* Information;
        public byte* Home;
        public byte* Shell;
    }
}
