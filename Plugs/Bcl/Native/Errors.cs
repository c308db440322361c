namespace CosmosKernel.Bcl.Native;

/// <summary>The values of <c>errno</c> that System.Native's functions give, or look for, themselves.</summary>
internal static class Errors
{
    public const int NotFound = 2;
    public const int TryAgain = 11;
    public const int OutOfMemory = 12;
    public const int AccessDenied = 13;
    public const int BadAddress = 14;
    public const int CrossDevice = 18;
    public const int NoDevice = 19;
    public const int InvalidArgument = 22;
    public const int NotATerminal = 25;
    public const int BufferTooSmall = 34;
    public const int MessageTooLong = 90;
    public const int NoSuchOption = 92;
    public const int NotSupported = 95;
    public const int FamilyNotSupported = 97;
    public const int AddressNotAvailable = 99;

    /// <summary>The class library's stand-in for a failure that has no <c>errno</c>.</summary>
    public const int HostNotFound = -0x2_0001;
}
