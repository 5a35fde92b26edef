/* More than a real part has, so that one program can hold every entry point. The runner has QEMU provide it. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 2M
  RAM   : ORIGIN = 0x20000000, LENGTH = 160K
}
