using CosmosKernel.Runtime.Text;

namespace CosmosKernel.Runtime;

/// <summary>Each thread's <c>errno</c>, with Linux's numbers, and their translation to the class library's own.</summary>
internal static unsafe class Errno
{
    public const int NotFound = 2;
    public const int NoSuchThread = 3;
    public const int BadDescriptor = 9;
    public const int TryAgain = 11;
    public const int OutOfMemory = 12;
    public const int InvalidArgument = 22;
    public const int NameTooLong = 36;
    public const int NotImplemented = 38;
    public const int NotSupported = 95;
    public const int TimedOut = 110;

    private const int Highest = 125;
    private const int NoPortableCode = 0x1_FFFF;

    // The class library's own code for what has no errno. Negated, it stands in for one.
    private const int HostNotFound = 0x2_0001;

    public static int Fail(int error)
    {
        Set(error);
        return -1;
    }

    public static void* FailWithNull(int error)
    {
        Set(error);
        return null;
    }

    [RuntimeExport("plug_SystemNative_ConvertErrorPlatformToPal")]
    public static int ToPortable(int error) => Describe(error).Portable;

    [RuntimeExport("plug_SystemNative_ConvertErrorPalToPlatform")]
    public static int FromPortable(int portable)
    {
        for (int error = 0; error <= Highest && portable != NoPortableCode; error++)
        {
            if (Describe(error).Portable == portable)
            {
                return error;
            }
        }

        return portable == HostNotFound ? -HostNotFound : -1;
    }

    [RuntimeExport("plug_strerror")]
    public static byte* Message(int error) => CString.Of(Describe(error).Message);

    [RuntimeExport("plug_SystemNative_StrErrorR")]
    public static byte* ManagedMessage(int error) => Message(error);

    [RuntimeExport("plug___errno_location")]
    public static int* Location() => &Glue.CurrentThread()->Errno;

    [RuntimeExport("plug_SystemNative_GetErrNo")]
    public static int Get() => *Location();

    [RuntimeExport("plug_SystemNative_SetErrNo")]
    public static void Set(int error) => *Location() = error;

    private static Description Describe(int error) => error switch
    {
        0 => new(0, "Success"u8),
        1 => new(0x1_0042, "Operation not permitted"u8),
        2 => new(0x1_002D, "No such file or directory"u8),
        3 => new(0x1_004A, "No such process"u8),
        4 => new(0x1_001B, "Interrupted system call"u8),
        5 => new(0x1_001D, "Input/output error"u8),
        6 => new(0x1_003F, "No such device or address"u8),
        7 => new(0x1_0001, "Argument list too long"u8),
        8 => new(0x1_002E, "Not a program"u8),
        9 => new(0x1_0008, "Bad file descriptor"u8),
        10 => new(0x1_000C, "No child processes"u8),
        11 => new(0x1_0006, "Resource temporarily unavailable"u8),
        12 => new(0x1_0031, "Out of memory"u8),
        13 => new(0x1_0002, "Permission denied"u8),
        14 => new(0x1_0015, "Bad address"u8),
        16 => new(0x1_000A, "Device or resource busy"u8),
        17 => new(0x1_0014, "File exists"u8),
        18 => new(0x1_004F, "Invalid cross-device link"u8),
        19 => new(0x1_002C, "No such device"u8),
        20 => new(0x1_0039, "Not a directory"u8),
        21 => new(0x1_001F, "Is a directory"u8),
        22 => new(0x1_001C, "Invalid argument"u8),
        23 => new(0x1_0029, "Too many open files in the system"u8),
        24 => new(0x1_0021, "Too many open files"u8),
        25 => new(0x1_003E, "Not a terminal"u8),
        27 => new(0x1_0016, "File too large"u8),
        28 => new(0x1_0034, "No space left on device"u8),
        29 => new(0x1_0049, "Illegal seek"u8),
        30 => new(0x1_0048, "Read-only file system"u8),
        32 => new(0x1_0043, "Broken pipe"u8),
        34 => new(0x1_0047, "Result too large"u8),
        36 => new(0x1_0025, "File name too long"u8),
        37 => new(0x1_002F, "No locks available"u8),
        38 => new(0x1_0037, "Function not implemented"u8),
        39 => new(0x1_003A, "Directory not empty"u8),
        40 => new(0x1_0020, "Too many levels of symbolic links"u8),
        75 => new(0x1_0040, "Value too large"u8),
        88 => new(0x1_003C, "Socket operation on non-socket"u8),
        89 => new(0x1_0011, "Destination address required"u8),
        90 => new(0x1_0023, "Message too long"u8),
        92 => new(0x1_0033, "Protocol not available"u8),
        93 => new(0x1_0045, "Protocol not supported"u8),
        94 => new(0x1_005E, "Socket type not supported"u8),
        95 => new(0x1_003D, "Operation not supported"u8),
        97 => new(0x1_0005, "Address family not supported by protocol"u8),
        98 => new(0x1_0003, "Address already in use"u8),
        99 => new(0x1_0004, "Cannot assign requested address"u8),
        100 => new(0x1_0026, "Network is down"u8),
        101 => new(0x1_0028, "Network is unreachable"u8),
        103 => new(0x1_000D, "Software caused connection abort"u8),
        104 => new(0x1_000F, "Connection reset by peer"u8),
        105 => new(0x1_002A, "No buffer space available"u8),
        106 => new(0x1_001E, "Transport endpoint is already connected"u8),
        107 => new(0x1_0038, "Transport endpoint is not connected"u8),
        108 => new(0x1_006C, "Cannot send after transport endpoint shutdown"u8),
        110 => new(0x1_004D, "Timed out"u8),
        111 => new(0x1_000E, "Connection refused"u8),
        113 => new(0x1_0017, "No route to host"u8),
        114 => new(0x1_0007, "Operation already in progress"u8),
        115 => new(0x1_001A, "Operation now in progress"u8),
        117 => new(NoPortableCode, "The file system is damaged"u8),
        123 => new(NoPortableCode, "No medium found"u8),
        125 => new(0x1_000B, "Operation canceled"u8),
        -HostNotFound => new(HostNotFound, "Name or service not known"u8),
        _ => new(NoPortableCode, "Unknown error"u8),
    };

    /// <summary>A value of <c>Interop.Error</c>, and its text.</summary>
    private readonly ref struct Description(int portable, ReadOnlySpan<byte> message)
    {
        public int Portable { get; } = portable;

        public ReadOnlySpan<byte> Message { get; } = message;
    }
}
