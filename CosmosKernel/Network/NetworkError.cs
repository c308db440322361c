namespace CosmosKernel.Network;

/// <summary>An expected failure, by Linux's errno number. A transfer returns a count, or one of these negated.</summary>
internal enum NetworkError
{
    None = 0,
    Closed = 9,
    WouldBlock = 11,
    AccessDenied = 13,
    NoDevice = 19,
    InvalidArgument = 22,
    BrokenPipe = 32,
    DestinationRequired = 89,
    MessageTooLong = 90,
    NoSuchOption = 92,
    NotSupported = 95,
    AddressInUse = 98,
    AddressNotAvailable = 99,
    NetworkUnreachable = 101,
    ConnectionAborted = 103,
    ConnectionReset = 104,
    NoBuffers = 105,
    IsConnected = 106,
    NotConnected = 107,
    TimedOut = 110,
    ConnectionRefused = 111,
    HostUnreachable = 113,
    AlreadyInProgress = 114,
    InProgress = 115,
}
