namespace Cosmos.HAL;

/// <summary>The value is the divisor of 115,200.</summary>
public enum BaudRate : byte
{
    BaudRate115200 = 1,
    BaudRate57600 = 2,
    BaudRate38400 = 3,
    BaudRate19200 = 6,
    BaudRate14400 = 8,
    BaudRate9600 = 12,
}
