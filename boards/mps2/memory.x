/* A small part of the MPS2 AN386's memory: that of a typical Cortex-M4F. */
MEMORY
{
  FLASH : ORIGIN = 0x00000000, LENGTH = 1M
  RAM   : ORIGIN = 0x20000000, LENGTH = 64K
}
