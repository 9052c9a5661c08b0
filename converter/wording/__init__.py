"""What is said to users. A message is data until a face prints it."""
